"""``answers.html``: read the class's written answers, and mark them against the scheme.

The page saves what is typed as a small file, which `take_marks` reads.
"""

import base64
import json
import mimetypes
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from nbformat import NotebookNode

from umbral.grading import GradingError
from umbral.grading.assignment import Assignment, Part
from umbral.grading.html_page import page, tag
from umbral.grading.markdown import as_html, picture
from umbral.grading.notebooks import PICTURE_TYPES
from umbral.grading.record import Record
from umbral.grading.results import Result
from umbral.grading.tables import format_mark, number, printable, read_text
from umbral.messages import _

LONGEST_OUTPUT = 3000
STYLE = """
body { max-width: 78em; margin-bottom: 6em } .picture { display: block; margin: .5em 0 }
.question { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 2em }
aside { position: sticky; top: 0; align-self: start; max-height: 88vh; overflow: auto; order: 1 }
aside { font-size: 15px; background: #f7f7f2; padding: 0 1em } aside h2 { border: 0; margin: 0 }
@media (max-width: 55em) { .question { display: block } aside { position: static } }
.output { background: none; border-left: 3px solid #bbb }
form { background: #eef3fa; padding: .7em; margin-top: .7em } label { margin-right: 1em }
input { width: 3.2em; font: inherit } input:invalid { outline: 3px solid #c00 }
textarea { display: block; width: 98%; font: inherit } output { font-weight: bold }
footer { position: fixed; inset: auto 0 0; padding: .6em 2em; background: #223; color: white }
button { font: inherit; margin-right: 1em } footer code { background: none }
"""


def _outputs(cell: NotebookNode) -> str:
    return "".join(
        picture(output["picture"])
        if "picture" in output
        else f'<pre class="output">{escape(output["text"][:LONGEST_OUTPUT])}</pre>'
        for output in cell.metadata.saved
        if "picture" in output or output["text"]
    )


def _cell(cell: NotebookNode, result: Result) -> str:
    if cell.cell_type == "code":
        return tag("pre", cell.source) + _outputs(cell)
    pictures, text = dict(cell.metadata.pictures), unquote(cell.source)
    for file in result.student.files:  # A picture may come beside the notebook.
        kind = mimetypes.guess_type(file.name)[0]
        if kind in PICTURE_TYPES and file.name in text:
            data = f"data:{kind};base64,{base64.b64encode(file.data).decode()}"
            pictures |= {"/".join(file.parts[i:]): data for i in range(len(file.parts))}
    html = as_html(cell.source, pictures)
    unplaced = "".join(picture(data) for data in pictures.values() if data and data not in html)
    return f'<div class="answer">{html}{unplaced}</div>'


def _form(part: Part, result: Result) -> str:
    """A box for each item of the scheme, their sum, and a comment."""
    mark = format_mark(number(result.entered.get(part.name, "")))
    items = list(map(format_mark, result.items.get(part.name, []))) or [""] * len(part.scheme)
    values = [mark] if len(part.scheme) == 1 else items
    boxes = "".join(
        f'<label>{place}. <input inputmode="decimal" data-most="{most:g}" value="{value}">'
        f" / {most:g}</label>"
        for place, (most, value) in enumerate(zip(part.scheme, values, strict=True), 1)
    )
    comment = escape(result.entered.get("comment", ""))
    label = escape(_("Comment for the student"))
    return (
        f'<form data-id="{escape(result.student.id)}" data-part="{escape(part.name)}"'
        f' data-mark="{mark}">{boxes}= <output></output> / {part.points:g}'
        f"<div><label>{label}"
        f"<textarea>\n{comment}</textarea></label></div></form>"
    )


def _student(part: Part, result: Result) -> list[str]:
    cells = result.work.essays.get(part.name, []) if result.work else []
    body = [tag("h2", result.who), tag("p", result.late) if result.late else ""]
    body += [_cell(cell, result) for cell in cells]
    if not cells:
        link = escape(_("No answer was found. See the files that were handed in."))
        body.append(f'<p><a href="handed_in/{escape(result.student.id)}/">{link}</a></p>')
    if result.work:
        code = "\n\n\n".join(filter(None, result.work.code.values()))
        rest = [cell for cell in result.work.submitted if all(cell is not c for c in cells)]
        for title, html in [
            (_("Their code"), tag("pre", code) if code else ""),
            (_("What their other cells showed"), "".join(map(_outputs, rest))),
        ]:
            body += [f"<details>{tag('summary', title)}{html}</details>"] if html else []
    return [*body, _form(part, result)]


def answers_page(results: list[Result], assignment: Assignment, class_code: str) -> bytes:
    body = []
    for part in assignment.essays:
        body += ['<section class="question"><aside>', as_html(part.task)]
        body += [tag("h3", _("A model answer, with its marking scheme"))]
        body += [as_html(assignment.cells[part.name].source), "</aside><div>"]
        body += [line for r in results if r.student.files for line in _student(part, r)]
        body.append("</div></section>")
    settings = {
        "assignment": assignment.name,
        "code": class_code,
        "count": _("{marked} of {all} are marked."),
        "invalid": _("Give each item a number from 0 to its points."),
    }
    button = tag("button", _("Save marks"))
    body.append(
        "<footer"
        + "".join(f' data-{key}="{escape(value)}"' for key, value in settings.items())
        + f">{button}<span></span> "
        + escape(
            _("Save them, then run: umbral grade {name} SAVED_FILE").format(name=assignment.name)
        )
        + "</footer>"
    )
    script = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    return page(_("Written answers to {name}").format(name=assignment.title), body, STYLE, script)


def _entries(path: Path, assignment: Assignment, class_code: str, record: Record) -> list[Any]:
    """The file's entries, each as: id, column, value, the value that the page showed, items."""
    schemes = {part.name: part.scheme for part in assignment.essays}
    found: list[Any] = []
    try:
        saved = json.loads(read_text(path))
        if (saved["assignment"], saved["code"]) != (assignment.name, class_code):
            message = _("{path} holds the marks of another class or assignment.")
            raise GradingError(message.format(path=path))
        for entry in saved["entries"]:
            id, column, items = entry["id"], entry["column"], entry.get("items", [])
            if id not in record.roster:
                raise KeyError(id)
            if column == "comment":
                found.append((id, column, entry["text"].strip(), entry["was"].strip(), []))
            elif all(0 <= item <= most for item, most in zip(items, schemes[column], strict=True)):
                found.append((id, column, format_mark(sum(items)), entry["was"], items))
            else:
                raise ValueError(items)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        message = _("{path} is not a file that this class's answers.html has saved.")
        raise GradingError(message.format(path=path)) from error
    return found


def take_marks(path: Path, assignment: Assignment, class_code: str, record: Record) -> None:
    """Enter what the page saved, unless that would replace something entered elsewhere since."""
    for id, column, value, was, items in _entries(path, assignment, class_code, record):
        entered, taken = record.entered.setdefault(id, {}), record.from_page.setdefault(id, {})
        last = taken.get(column, {})
        present = entered.get(column, "").replace("\r\n", "\n")
        if present and last == {"value": value, "was": was, "items": items}:
            continue  # It was taken before, and marks.csv may have corrected it since.
        if present not in ("", was, value, last.get("value")):
            message = _(
                "For {name}, '{column}' is '{present}' in marks.csv and '{value}' in {path}."
                " Nothing was changed. Make the two agree, and run this again."
            )
            name = record.roster[id]["name"]
            told = message.format(name=name, column=column, present=present, value=value, path=path)
            raise GradingError(printable(told))
        entered[column], taken[column] = value, {"value": value, "was": was, "items": items}


def give_items(result: Result, assignment: Assignment, record: Record) -> None:
    """Give a result the items of its written marks, where they still add up to those."""
    for part in assignment.essays:
        last = record.from_page.get(result.student.id, {}).get(part.name, {})
        fits = len(last.get("items", [])) == len(part.scheme)
        if fits and last["value"] == result.entered.get(part.name):
            result.items[part.name] = last["items"]
