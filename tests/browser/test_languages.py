"""A student with no English, in JupyterLab."""

import pytest
from lab_server import UMBRAL_LAB, serving
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def lab_server(chromium, tmp_path_factory):
    home = tmp_path_factory.mktemp("spanish")
    command = ["env", "UMBRAL_FIGURES=off", *UMBRAL_LAB, home / "lessons", "--language", "es"]
    with serving(command, home) as server:
        yield server


@pytest.mark.thorough
def test_menus_lesson_and_verdicts_are_spanish(lab):
    lab.open("es/02_otsu_derived.ipynb")
    lab.run_all()
    expect(lab.page.locator("#jp-MainMenu")).to_contain_text("Archivo")
    expect(lab.notebook).to_contain_text("varianza entre clases")
    expect(lab.notebook).to_contain_text("○")
    expect(lab.notebook).not_to_contain_text("Not tried")
