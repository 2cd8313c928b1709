"""The manual agrees with the code and the lessons."""

import doctest
import re
import runpy
from pathlib import Path

import nbformat
import pytest
from lesson_tools import LABS, LESSONS

import umbral

ROOT = Path(__file__).parent.parent.parent


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_api_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(ROOT / "docs/api.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 20 and result.failed == 0


def test_the_method_table_is_the_catalogs():
    current_page = runpy.run_path(ROOT / "tools/api_table.py")["current_page"]
    assert read("docs/api.md") == current_page(), "run python tools/api_table.py"


def test_every_public_name_is_on_the_api_page():
    named = set(re.findall(r"(?:`|umbral\.)(\w+)", read("docs/api.md")))
    assert {*umbral.__all__, *umbral.samples.__all__} <= named


def test_the_readme_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (example,) = re.findall(r"```python\n(.*?)```", read("README.md"), re.DOTALL)
    exec(example, {})
    assert 0.05 < (umbral.read_image("clean.png") == 0).mean() < 0.3


@pytest.mark.parametrize("path", LESSONS + LABS, ids=lambda p: p.stem)
def test_the_readme_has_each_lessons_duration(path):
    opening = nbformat.read(path, as_version=4).cells[0].source
    minutes = re.search(r"About (\d+) minutes", opening)[1]
    (row,) = re.findall(rf"^\|.*/{path.name}\).*", read("README.md"), re.MULTILINE)
    assert row.endswith(f"| {minutes} |")


def test_the_readme_counts_the_methods():
    total, local = len(umbral.METHODS), sum(m.is_local for m in umbral.METHODS.values())
    assert f"{total} methods ({total - local} global, {local} local)" in read("README.md")
