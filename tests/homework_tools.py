"""Find the assignments, and fill them in as a student would."""

import ast
import csv
import io
import json
import subprocess
import tarfile
import zipfile
from pathlib import Path

import nbformat
import pytest

from umbral import cli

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


def released(commit, folder, *paths):
    """Unpack some files of an earlier version."""
    done = subprocess.run(["git", "archive", commit, *paths], cwd=ROOT, capture_output=True)
    if done.returncode:
        pytest.skip("needs the repository's history")
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(folder, filter="data")
    return folder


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


SEED = "a secret of some length"


class Teacher:
    """A class's folder, and the commands that are run on it in this process."""

    def __init__(self, folder, capsys, assignment=ASSIGNMENTS[0]):
        self.folder, self.capsys, self.assignment = folder, capsys, assignment
        if not (folder / "seed.txt").exists():
            cli.main(["class", "init", str(folder)])
            (folder / "seed.txt").write_text(SEED)

    @property
    def results(self):
        return self.folder / "results" / self.assignment

    def write(self, name, content):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(as_bytes(content))
        return self.folder / name

    def umbral(self, *arguments):
        self.capsys.readouterr()
        cli.main([*map(str, arguments), "--folder", str(self.folder)])
        return self.capsys.readouterr().out

    def grade(self, files=None, *more):
        """Grade a zip of these files, if there are any."""
        download = [self.write("class.zip", zipped(files))] if files else []
        return self.umbral("grade", self.assignment, *download, *more)

    def table(self, name):
        text = (self.results / name).read_text(encoding="utf-8-sig")
        separator = ";" if ";" in text.partition("\n")[0] else ","
        return list(csv.reader(io.StringIO(text), delimiter=separator))

    def marks(self):
        header, *rows = self.table("marks.csv")
        return {row[1].partition("-")[2]: dict(zip(header, row, strict=True)) for row in rows}

    def column(self, title):
        return {id: row[title] for id, row in self.marks().items()}

    def enter(self, changes):
        marks = self.marks()
        with open(self.results / "marks.csv", "w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, next(iter(marks.values())))
            writer.writeheader()
            writer.writerows(row | changes.get(id, {}) for id, row in marks.items())

    def feedback(self):
        with zipfile.ZipFile(self.results / "feedback.zip") as archive:
            return {name: archive.read(name).decode() for name in archive.namelist()}


def without_million(answers):
    """Make homework 1's `otsu` refuse the million levels, which costs 10 marks but no time."""
    signature = "    # BEGIN SOLUTION\n"
    quick = answers["single-pass"].replace(signature, f"{signature}    assert len(counts) < 999\n")
    return answers | {"single-pass": quick}
