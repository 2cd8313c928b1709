"""Sheets and their key, as pages to print from a browser."""

from collections.abc import Sequence
from html import escape

from umbral.grading import html_page
from umbral.grading.roster import Person
from umbral.messages import _
from umbral.quiz.exhibits import html, text_html
from umbral.quiz.question import Question, conventions
from umbral.quiz.quiz import Quiz

STYLE = """
body { font-size: 10.5pt; line-height: 1.35 } p { margin: .3em 0 }
li { break-inside: avoid; margin-bottom: .8em } li table { display: inline-table }
li li { margin: 0 } td, th { text-align: center } h2 { break-after: avoid }
.reply { text-align: right; margin-top: 3.5em } .options + .reply { margin-top: 0 }
.data { font-size: 8.5pt; margin-bottom: 1.5em } .data td + td + td { white-space: nowrap }
.data tr { break-inside: avoid } .data td:nth-child(2) { text-align: left }
@page { margin: 15mm }
@media print {
  body { margin: 0; max-width: none } h2 { border: 0; margin: 0 0 .5em; padding: 0 }
  section + section { break-before: page } h1:has(+ section) { display: none }
}
"""
COLUMNS = 5  # Answers in one table of the key, so that it fits the width of a page.


def _heading(quiz: Quiz, number: int) -> str:
    return _("{title}: paper {number}").format(title=quiz.title, number=number)


def _name(people: Sequence[Person], number: int) -> str:
    """Papers beyond the roster are spare. Two students of one name are told apart by their ids."""
    if number > len(people):
        return ""
    name, id_ = people[number - 1]
    return f"{name} ({id_})" if id_ and sum(p.name == name for p in people) > 1 else name


def _asked(question: Question) -> str:
    options = "".join(f"<li>{text_html(option)}</li>" for option in question.options)
    return html(question.body) + (options and f'<ol class="options" type="A">{options}</ol>')


def sheets(quiz: Quiz, people: Sequence[Person]) -> bytes:
    """Each paper starts on a new page, and each of its pages carries its number."""
    reply = escape(_("Answer: {answer}").format(answer="_" * 16))
    body, style = [], STYLE
    for number, questions in enumerate(quiz.papers, 1):
        name = _("Name: {name}").format(name=_name(people, number) or "_" * 50)
        style += f'@page p{number} {{ @top-right {{ content: "{number}"; font: 9pt sans-serif }} }}'
        body += [
            f'<section style="page: p{number}">',
            html_page.tag("h2", _heading(quiz, number)),
            html_page.tag("p", name),
            html_page.tag("small", conventions()),
            "<ol>",
            *(f'<li>{_asked(each)}<p class="reply">{reply}</p></li>' for each in questions),
            "</ol></section>",
        ]
    return html_page.page(quiz.title, body, style)


def key(quiz: Quiz, people: Sequence[Person]) -> bytes:
    """Tables of papers by questions."""
    body = []
    for start in range(0, len(quiz.variants), COLUMNS):
        columns = range(len(quiz.variants))[start : start + COLUMNS]
        header = [_("Paper"), _("Name"), *(str(i + 1) for i in columns)]
        lines = [
            [str(number), _name(people, number), *(questions[i].key for i in columns)]
            for number, questions in enumerate(quiz.papers, 1)
        ]
        table = html_page.table(header, lines)  # A <thead> is repeated on each printed page.
        body.append(table.replace("<tr>", "<thead><tr>", 1).replace("</tr>", "</tr></thead>", 1))
    return html_page.page(_("{title}: key").format(title=quiz.title), body, STYLE)


def solutions(quiz: Quiz, people: Sequence[Person]) -> bytes:
    """Each paper's questions with their working, to hand back."""
    body = []
    for number, questions in enumerate(quiz.papers, 1):
        body += ["<section>", html_page.tag("h2", _heading(quiz, number))]
        body += [html_page.tag("p", _name(people, number)), "<ol>"]
        for each in questions:
            answer = html_page.tag("b", _("Answer: {answer}").format(answer=each.key))
            worked = f"<blockquote>{html(each.solution)}<p>{answer}</p></blockquote>"
            body.append(f"<li>{_asked(each)}{worked}</li>")
        body.append("</ol></section>")
    return html_page.page(_("{title}: solutions").format(title=quiz.title), body, STYLE)
