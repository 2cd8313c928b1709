"""`umbral progress`, on lessons that have really been run and on progress files."""

import csv
import re

import nbformat
import pytest
from homework_tools import ROOT, zipped
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook, new_output

from umbral import cli
from umbral.teaching.checking.lookup import exercises_of
from umbral.teaching.progress_file import Entry, as_line

FIRST, SECOND, *_ = exercises_of("otsu")
GUIDE = (ROOT / "instructor/own_material.md").read_text(encoding="utf-8")


def lines(*entries):
    return b"\n".join(as_line(Entry(e, ok, str(n), "")) for n, (e, ok) in enumerate(entries))


def saved(*cells):
    """A notebook whose cells show these verdicts."""
    shown = [[new_output("execute_result", {"text/plain": text})] for _, text in cells]
    return new_notebook(
        cells=[new_code_cell(c, outputs=o) for (c, _), o in zip(cells, shown, strict=True)]
    )


@pytest.fixture
def progress(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.chdir(tmp_path)

    def run(*downloads, more=()):
        for n, files in enumerate(downloads):
            (tmp_path / f"{n}.zip").write_bytes(zipped(files))
        cli.main(["progress", *(f"{n}.zip" for n in range(len(downloads))), *more])
        with open("results/progress.csv", encoding="utf-8-sig") as file:
            return {row["name"]: row for row in csv.DictReader(file)}, capsys.readouterr().out

    return run


def test_a_moodle_class_of_lessons_and_progress_files(progress, tmp_path):
    trap = f"open({str(tmp_path / 'ran')!r}, 'w')\ncheck('{FIRST}', 1)"
    lesson = saved((trap, "✓ Bien."), (f"# check('no.such', 1)\ncheck('{SECOND}', 1)", "✗ No."))
    untouched = (ROOT / "notebooks/02_otsu_derived.ipynb").read_bytes()
    tries = lines((SECOND, False), (SECOND, False), (FIRST, False), (FIRST, True), (FIRST, False))
    rows, printed = progress(
        {
            "Ana_1_assignsubmission_file/mine.ipynb": lesson,
            "=<b>_2_assignsubmission_file/all.zip": zipped({"a.jsonl": tries, "a (1).txt": tries}),
            "Cy_3_assignsubmission_file/02.ipynb": untouched,
            "Di_4_assignsubmission_file/02.pdf": "%PDF",
        },
        {"Cy_93_assignsubmission_file/umbral-progress.jsonl": lines((SECOND, True))},
    )
    got = {name: (row[FIRST], row[SECOND]) for name, row in rows.items()}
    assert got == {"Ana": ("1", "0"), "'=<b>": ("1", "0"), "Cy": ("", "1"), "Di": ("", "")}
    assert list(rows["Ana"])[3:] == list(exercises_of("otsu"))
    assert re.search(rf"Wrong tries\n02 +{SECOND} +2 +1 +1 +3\n", printed)
    assert "self-reported" in printed and "Di: 02.pdf is a PDF" in printed
    page = (tmp_path / "results/progress.html").read_text(encoding="utf-8")
    assert "self-reported" in page and "<b>" not in page
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "names",
    [
        ["ana_4021_88_umbral-progress.jsonl", "bo_LATE_4022_89_02_otsu_derived.ipynb"],
        ["class/ana/umbral-progress.jsonl", "class/bo/labs/lab1_nuclei.ipynb"],
        ["class/ana.jsonl", "class/02_otsu_derived bo.ipynb"],
    ],
)
def test_canvas_and_plain_folders(progress, names):
    files = [lines((FIRST, True)), saved(('check("2.99", 1)', "✓ Correct."))]
    rows, _ = progress(dict(zip(names, files, strict=True)))
    assert (list(rows), rows["ana"][FIRST], rows["bo"]["2.99"]) == (["ana", "bo"], "1", "1")


@pytest.mark.parametrize(
    ("name", "more", "cause"),
    [
        ("umbral-progress (2).jsonl", [], "does not say whose"),
        ("ana.jsonl", ["--lessons", "77"], "no lesson 77"),
    ],
)
def test_what_cannot_be_shown_is_refused(progress, name, more, cause):
    with pytest.raises(SystemExit, match=cause):
        progress({name: lines((FIRST, True))}, more=more)


def test_the_guides_own_exercise_is_checked_and_counted(progress, tmp_path, monkeypatch):
    monkeypatch.delenv("UMBRAL_PROGRESS", raising=False)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    blank, judge = re.findall(r"```python\n(.*?)```", GUIDE, re.DOTALL)[:2]
    tries = [blank.replace("...", f"return (image {sign} t).mean()") for sign in ("<", "<=")]
    cells = ["import numpy as np", blank, judge, tries[0], judge, tries[1], judge]
    run = NotebookClient(new_notebook(cells=list(map(new_code_cell, cells)))).execute()
    assert "exactly t counts" in run.cells[4].outputs[0].data["text/plain"]
    files = {f"{n}.ipynb": nbformat.v4.new_notebook(cells=run.cells[n : n + 1]) for n in (2, 4, 6)}
    rows, _ = progress(files | {"file.jsonl": (tmp_path / "umbral-progress.jsonl").read_bytes()})
    assert [row["mine.dark_share"] for row in rows.values()] == ["", "0", "1", "1"]
