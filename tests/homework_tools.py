"""Find the assignments, and fill them in as a student would."""

import ast
import inspect
import io
import json
import runpy
import shutil
import zipfile
from pathlib import Path

import nbformat

ROOT = Path(__file__).parent.parent
ASSIGNMENTS = ["hw1_otsu", "hw2_application", "hw3_chroma_key"]


def source(assignment):
    return nbformat.read(ROOT / "instructor/source" / assignment / f"{assignment}.ipynb", 4)


def student_copy(assignment):
    return nbformat.read(ROOT / "notebooks/homework" / f"{assignment}.ipynb", 4)


def role(cell):
    """Return "answer", "written", "hidden", "practice" or "given"."""
    flags = cell.metadata.get("nbgrader", {})
    if flags.get("solution"):
        return "written" if flags["grade"] else "answer"
    if flags.get("grade"):
        return "hidden"
    return "practice" if "practice" in cell.metadata.get("tags", []) else "given"


def solutions(assignment):
    """Return the model code of each answer cell, by the cell's id."""
    return {cell.id: cell.source for cell in source(assignment).cells if role(cell) == "answer"}


def filled(notebook, answers):
    """Put code into the cells that `answers` names."""
    assert set(answers) <= {cell.id for cell in notebook.cells}
    for cell in notebook.cells:
        cell.source = answers.get(cell.id, cell.source)
    return notebook


def run(notebook, only=None):
    """Run the code cells, or of the checks `only` those named; return each cell's last value."""
    names, values = {}, {}
    for cell in notebook.cells:
        is_check = role(cell) in ("hidden", "practice")
        if cell.cell_type == "code" and not (is_check and only and cell.id not in only):
            body = ast.parse(cell.source).body
            last = body.pop().value if body and isinstance(body[-1], ast.Expr) else None
            exec(compile(ast.Module(body, []), cell.id, "exec"), names)
            if last:
                values[cell.id] = eval(compile(ast.Expression(last), cell.id, "eval"), names)
    return values


def simple_keyer(name):
    """Return one of the benchmark's keyers as the text of an answer cell."""
    keyer = runpy.run_path(str(ROOT / "benchmarks/homework_marks.py"))[name]
    return f"from skimage.color import rgb2hsv\n{inspect.getsource(keyer)}\nkey = {name}"


def copy_of_instructor(folder):
    """Copy instructor/ without anything that a teacher may have made in it."""
    ignored = (ROOT / "instructor/.gitignore").read_text().replace("/", "").splitlines()
    return shutil.copytree(ROOT / "instructor", folder, ignore=shutil.ignore_patterns(*ignored))


def solved(assignment, **changes):
    """Return a student's copy with the model's code, but for `changes` (- is written as _)."""
    changes = {name.replace("_", "-"): code for name, code in changes.items()}
    return filled(student_copy(assignment), solutions(assignment) | changes)


def as_bytes(content):
    if isinstance(content, nbformat.NotebookNode):
        return json.dumps(content).encode()
    return content.encode() if isinstance(content, str) else content


def zipped(files):
    """Return the bytes of a zip of notebooks, texts and bytes, by name."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, as_bytes(content))
    return data.getvalue()
