"""The course works the same in every language."""

import os
import re
import subprocess
import sys
from urllib.parse import unquote

import nbformat
import pytest
from lesson_tools import NOTEBOOKS, ROOT

import umbral
from umbral import cli
from umbral.cli import lab
from umbral.course.outline import OUTLINE
from umbral.messages import languages
from umbral.teaching import check, progress_file
from umbral.translation.catalogs import translator
from umbral.translation.edition import deliver_edition

each_language = pytest.mark.parametrize("language", languages()[1:])
FIRST, SECOND = "00_start_here.ipynb", "02_otsu_derived.ipynb"


@pytest.mark.lab
@pytest.mark.thorough
@each_language
def test_every_lesson_runs_with_its_solutions(language, tmp_path):
    paths = os.pathsep.join([str(ROOT), str(ROOT / "tests")])
    environment = os.environ | {"UMBRAL_LANGUAGE": language, "PYTHONPATH": paths}
    command = [sys.executable, ROOT / "tests/translation/take_course.py"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.split()[-1] == OUTLINE[-1].stem


@pytest.mark.parametrize("language, word", [("es_MX", "mismo nivel"), ("pt", "mesmo nível")])
def test_the_library_speaks_the_language(language, word, monkeypatch):
    monkeypatch.setenv("UMBRAL_LANGUAGE", language)
    with pytest.warns(umbral.UmbralWarning, match=word):
        umbral.binarize([[1, 1]])


@each_language
def test_an_answer_is_taken_in_any_language_and_without_accents(language):
    say = translator("03b_scoring_a_mask.ipynb", language)
    small, large, down = (say("string", word) for word in ("too small", "too large", "down"))
    assert small != "too small"
    bare = small.upper().replace("Ñ", "N")
    for answer in ((small, down), (bare, "down"), f"{small}, {down}"):
        assert check("scoring.diagnose", answer).status == "right"
    assert check("scoring.diagnose", (large, down)).status == "wrong"


def test_the_choice_is_remembered_and_no_work_is_lost(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setenv("UMBRAL_FIGURES", "off")
    monkeypatch.setattr(lab, "launch", lambda folder, options, page: opened.append(page))

    def open_lab(*flags):
        os.environ.pop("UMBRAL_LANGUAGE", None)
        cli.main(["lab", *flags, str(tmp_path)])
        return opened[-1]

    assert open_lab("--language", "es") == f"es/{FIRST}"
    work = nbformat.read(tmp_path / "es" / SECOND, 4)
    work.cells[2].source = "mi respuesta"
    nbformat.write(work, tmp_path / "es" / SECOND)
    assert open_lab() == f"es/{FIRST}"
    assert open_lab("--language=en") == open_lab() == FIRST
    assert "mi respuesta" in (tmp_path / "es" / SECOND).read_text("utf-8")
    monkeypatch.setattr(progress_file, "_STARTED_IN", tmp_path / "es/labs")
    assert progress_file.folder() == tmp_path and progress_file.way_to_folder() == "../"

    def prose(path):
        text = path.read_text("utf-8")
        cells = nbformat.reads(text, 4).cells if path.suffix == ".ipynb" else []
        return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown") or text

    for page in [*(tmp_path / "es").rglob("*.ipynb"), *(tmp_path / "es").rglob("*.md")]:
        for name, anchor in re.findall(r"\]\(([^)#\s:]*\.ipynb)#([^)\s]+)\)", prose(page)):
            headings = re.findall(r"(?m)^#+ (.+)", prose(page.parent / name))
            assert unquote(anchor) in [h.replace("`", "").replace(" ", "-") for h in headings]


@pytest.mark.thorough
def test_a_translated_lesson_has_its_own_outputs(tmp_path):
    deliver_edition({SECOND: (NOTEBOOKS / SECOND).read_bytes()}, tmp_path, "pt")
    cells = nbformat.read(tmp_path / "pt" / SECOND, 4).cells
    shown = [output for cell in cells for output in cell.get("outputs", []) if "data" in output]
    verdicts = [o.data["text/plain"] for o in shown if o.data.get("text/plain", "").startswith("○")]
    assert verdicts and not any("Not tried" in verdict for verdict in verdicts)
    assert any("image/png" in o.data and o.metadata["image/png"]["alt"] for o in shown)
