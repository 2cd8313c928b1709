"""The pages that people read: each student's feedback, and the class's written answers."""

import io
import re
import zipfile
from html import escape

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook

from marking.course import Assignment, Part
from marking.prose import as_html
from marking.results import Result
from marking.sheets import figure

STYLE = """
body { font: 17px/1.5 system-ui, sans-serif; max-width: 48em; margin: 2em auto; padding: 0 1em }
h2 { font-size: 1.15em; border-top: 1px solid #bbb; padding-top: .8em; margin-top: 1.5em }
pre { white-space: pre-wrap; overflow-wrap: anywhere }
pre { background: #f4f4f4; padding: .7em; font-size: 14px } img { max-width: 100% }
code { background: #f4f4f4 } td, th { padding: 0 .6em } summary { cursor: pointer }
.answer :is(h1, h2, h3) { font-size: 1em; border: 0; padding: 0; margin: 1em 0 0 }
"""
HOW_TO_READ = (
    "Each line names a kind of case that your code was tried on, and the lines of a part share its"
    " marks equally. ✗ means that it failed at least once. Read the task again, then make up a"
    " small case of that kind and try it."
)
# A heading, a sentence of ours, and lines to show exactly as they are.
Section = tuple[str, str, str]


def _page(title: str, body: list[str]) -> bytes:
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{STYLE}</style>'
    lines = ['<!doctype html><html lang="en">', head, f"<h1>{escape(title)}</h1>", *body, "</html>"]
    return "\n".join(lines).encode(errors="replace")


def _sections(result: Result, assignment: Assignment) -> list[Section]:
    """What a student is told. None of it comes from a hidden check's code, inputs or answers."""
    code = result.code
    out_of = sum(part.points for part in assignment.checks)
    if code is None:
        # An error's message may have been made inside a hidden check.
        why = [
            re.sub(r"\((\w+): .*", r"(\1)", reason, flags=re.DOTALL) for reason in result.reasons
        ]
        sections = [
            ("No mark yet", "Your work could not be marked. Ask your teacher.", "\n".join(why))
        ]
    elif result.total is None:
        so_far = f"So far: {figure(code)} of {out_of:g}"
        sections = [(so_far, "The written answer is pending, and will add to this.", "")]
    else:
        sections = [(f"Total: {figure(result.total)} of {assignment.points:g}", "", "")]
    if comment := result.entered.get("comment"):
        sections.append(("From your teacher", "", comment))
    if result.override is not None:
        sections.append((f"Code: {figure(code)} of {out_of:g}", "Your teacher set this mark.", ""))
    if result.score and result.automatic is not None:
        if any("✗" in line for lines in result.score.remarks.values() for line in lines):
            sections.append(("How to read this", HOW_TO_READ, ""))
        for part in assignment.checks:
            mark = f"{part.title}: {figure(result.score.marks[part.name])} of {part.points:g}"
            sections.append((mark, "", "\n".join(result.score.remarks[part.name])))
    for part in assignment.essays:
        written = result.written[part.name]
        state = "pending" if written is None else f"{figure(written)} of {part.points:g}"
        empty = "No answer was found." if result.work and not result.essay(part.name) else ""
        sections.append((f"{part.title}: {state}", empty, ""))
    return sections


def _as_html(title: str, name: str, sections: list[Section]) -> bytes:
    body = [f"<p>For {escape(name)}</p>"]
    for heading, sentence, lines in sections:
        body.append(f"<h2>{escape(heading)}</h2>")
        if sentence:
            body.append(f"<p>{sentence}</p>")
        if lines:
            body.append(f"<pre>{escape(lines)}</pre>")
    return _page(title, body)


def _as_notebook(title: str, name: str, sections: list[Section]) -> bytes:
    def verbatim(lines: str) -> str:
        return "\n".join(f"    {line}" for line in lines.splitlines())

    texts = [f"# {title}\n\n{verbatim(f'For {name}')}"]
    texts += ["\n\n".join(filter(None, [f"## {h}", s, verbatim(v)])) for h, s, v in sections]
    notebook = new_notebook(cells=[new_markdown_cell(text) for text in texts])
    return nbformat.writes(notebook).encode(errors="replace")


def feedback_zip(results: list[Result], assignment: Assignment) -> bytes:
    title = f"Feedback on {assignment.source.cells[0].source.splitlines()[0].lstrip('# ')}"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for result in results:
            if name := result.student.feedback:
                write = _as_notebook if name.endswith(".ipynb") else _as_html
                archive.writestr(
                    name, write(title, result.student.name, _sections(result, assignment))
                )
    return data.getvalue()


def _answer(cell: NotebookNode) -> str:
    if cell.cell_type == "code":
        return f"<pre>{escape(cell.source)}</pre>"
    pictures = "".join(
        f'<img alt="The student\'s picture" src="data:{kind};base64,{escape(data)}">'
        for kind, data in cell.metadata.pictures
    )
    return f'<div class="answer">{as_html(cell.source)}{pictures}</div>'


def _question(part: Part, results: list[Result], assignment: Assignment) -> list[str]:
    body = [
        as_html(part.task),
        "<details open><summary>A model answer, with its marking scheme</summary>",
        f"{as_html(assignment.cells[part.name].source)}</details>",
        f"<p>Enter each mark, from 0 to {part.points:g}, under <b>{escape(part.name)}</b> in"
        " marks.csv, which is in this same order. Then run grade.py again.</p>",
    ]
    for result in results:
        student, state = result.student, figure(result.written[part.name]) or "pending"
        if not student.files:
            continue
        body.append(f"<h2>{escape(student.name)} ({student.id}): {state}</h2>")
        cells = result.work.essays[part.name] if result.work else []
        folder = f'<a href="handed_in/{student.id}/">the files handed in</a>'
        body += list(map(_answer, cells)) or [f"<p><i>No answer was found. See {folder}.</i></p>"]
        if result.work and (code := "\n\n\n".join(filter(None, result.work.code.values()))):
            body.append(
                f"<details><summary>Their code</summary><pre>{escape(code)}</pre></details>"
            )
    return body


def answers_page(results: list[Result], assignment: Assignment) -> bytes:
    body = [line for part in assignment.essays for line in _question(part, results, assignment)]
    return _page(f"Written answers to {assignment.name}", body)
