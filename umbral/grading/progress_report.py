"""Show a class's progress: in the terminal, as a page, and as a table for a spreadsheet."""

from html import escape
from pathlib import Path

from umbral.grading.html_page import page, table, tag
from umbral.grading.progress import SOLVED, UNTRIED, WRONG, Learner
from umbral.grading.tables import as_text, local_separator, printable, save, write_table
from umbral.messages import N_, _

Groups = dict[str, list[str]]
MOST_STUCK = 10
CAVEAT = N_(
    "This is self-reported: it is what the students' own files say, and none of their code was run."
    " Use it to see who needs help, and not for marks."
)
KEY = N_("✓ solved, ✗ tried and not solved, ○ not tried")
STYLE = """
body { max-width: none; margin: 2em }
.grid :is(td, th) { border: 1px solid #ddd; padding: .1em .3em }
.grid td { text-align: center } .grid th { white-space: nowrap }
.grid thead th { position: sticky; top: 0; background: white; vertical-align: bottom }
.grid span { writing-mode: vertical-rl; transform: rotate(180deg); font: 13px system-ui }
.solved { background: #cfe8f7 } .wrong { background: #f9c9a3 } .untried { color: #999 }
"""


def _stuck(learners: list[Learner], groups: Groups) -> list[list[str]]:
    """The exercises that most students have tried and not solved, with a heading."""
    found = []
    for group, exercises in groups.items():
        for name in exercises:
            signs = [learner.sign(name) for learner in learners]
            wrong = sum(learner.wrong[name] for learner in learners)
            found.append(
                (signs.count(WRONG), wrong, signs.count(SOLVED), signs.count(UNTRIED), group, name)
            )
    worst = sorted((each for each in found if each[1]), key=lambda each: each[:2], reverse=True)
    header = [_("Lesson"), _("Exercise"), _("Stuck"), _("Solved"), _("Not tried"), _("Wrong tries")]
    rows = [
        [group, name, *map(str, (stuck, solved, untried, wrong))]
        for stuck, wrong, solved, untried, group, name in worst[:MOST_STUCK]
    ]
    return [header, *rows] if rows else []


def _solved(learner: Learner, groups: Groups) -> str:
    names = [name for exercises in groups.values() for name in exercises]
    return str(len(learner.solved.intersection(names)))


def _aligned(rows: list[list[str]]) -> list[str]:
    rows = [list(map(printable, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _problems(learners: list[Learner]) -> list[str]:
    return [f"{each.name}: {'; '.join(each.problems)}" for each in learners if each.problems]


def as_lines(learners: list[Learner], groups: Groups) -> list[str]:
    rows = [[_("Student"), _("Solved"), *groups]]
    for learner in learners:
        signs = ["".join(map(learner.sign, exercises)) for exercises in groups.values()]
        rows.append([learner.name, _solved(learner, groups), *signs])
    lines = [*_aligned(rows), _(KEY), "", _("Where the class is stuck")]
    lines += _aligned(_stuck(learners, groups)) or [_("No wrong answer was reported.")]
    if problems := _problems(learners):
        lines += ["", _("Files that could not be read"), *map(printable, problems)]
    return [*lines, "", _(CAVEAT)]


def _grid(learners: list[Learner], groups: Groups) -> str:
    classes = {SOLVED: "solved", WRONG: "wrong", UNTRIED: "untried"}
    names = [(group, name) for group, exercises in groups.items() for name in exercises]
    head = "".join(f"<th>{tag('span', f'{group}  {name}')}</th>" for group, name in names)
    head = tag("th", _("Student")) + tag("th", _("Solved")) + head
    lines = [f"<thead><tr>{head}</tr></thead>"]
    for learner in learners:
        signs = {name: learner.sign(name) for _group, name in names}
        cells = "".join(
            f'<td class="{classes[sign]}" title="{escape(name)}">{sign}</td>'
            for name, sign in signs.items()
        )
        lines.append(
            f"<tr>{tag('th', learner.name)}{tag('td', _solved(learner, groups))}{cells}</tr>"
        )
    return '<table class="grid">' + "\n".join(lines) + "</table>"


def write(learners: list[Learner], groups: Groups, folder: Path) -> None:
    stuck = _stuck(learners, groups)
    body = [tag("p", _(CAVEAT)), tag("h2", _("Where the class is stuck"))]
    body.append(
        table(stuck[0], stuck[1:]) if stuck else tag("p", _("No wrong answer was reported."))
    )
    body += [tag("h2", _("Each student")), tag("p", _(KEY)), _grid(learners, groups)]
    if problems := _problems(learners):
        body += [tag("h2", _("Files that could not be read")), tag("pre", "\n".join(problems))]
    save(folder / "progress.html", page(_("The class's progress"), body, STYLE))

    names = [name for exercises in groups.values() for name in exercises]
    values = {SOLVED: "1", WRONG: "0", UNTRIED: ""}
    rows = [["name", "id", _("solved (self-reported)"), *names]]
    for learner in learners:
        signs = [values[learner.sign(name)] for name in names]
        rows.append([learner.name, learner.id, _solved(learner, groups), *signs])
    write_table(
        folder / "progress.csv", [list(map(as_text, row)) for row in rows], local_separator()
    )
