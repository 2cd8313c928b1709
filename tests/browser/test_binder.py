"""Binder's environment, built by Binder's steps, and the one for conda."""

import os
import shutil
from pathlib import Path

import pytest
from fresh_installs import fresh_copy, run
from lab_server import serving
from playwright.sync_api import expect

pytestmark = pytest.mark.skipif(not shutil.which("micromamba"), reason="needs micromamba")
PEERS = ["av", "doxapy", "opencv-contrib-python-headless", "xarray", "distributed"]
NOT_THE_LIBRARY = [
    "browser",
    "docs",
    "homework",
    "labs",
    "lessons",
    "released",
    "setup",
    "teaching",
    "translation",
    "slides",
    "quiz",
]


def create(prefix, file):
    run("micromamba", "create", "--yes", "--prefix", prefix, "--file", file, cwd=file.parent)
    return prefix / "bin"


@pytest.fixture(scope="module")
def lab_server(request, chromium, tmp_path_factory):
    home = tmp_path_factory.mktemp("binder")
    course = fresh_copy(request, home)
    scripts = create(home / "environment", course / "binder/environment.yml")
    path = f"{scripts}{os.pathsep}{os.environ['PATH']}"
    run("bash", "binder/postBuild", cwd=course, HOME=home, PATH=path, UMBRAL_FIGURES="off")
    command = ["env", "-u", "PYTHONPATH", f"PATH={path}", scripts / "jupyter", "lab"]
    with serving([*command, "--ip=127.0.0.1", f"--notebook-dir={course}"], home) as server:
        yield server


def test_the_kernel_is_condas_and_the_library_is_the_courses(lab):
    lab.open_new("import sys, umbral; print(sys.prefix, umbral.__file__)")
    lab.run_all()
    home = lab.folder.parent
    expect(lab.notebook).to_contain_text(f"{home / 'environment'} {lab.folder / 'umbral'}")


@pytest.mark.parametrize("lesson", ["00_start_here", "es/02_otsu_derived"])
def test_a_lesson_runs_with_its_widgets(lab, lesson):
    lab.open(f"notebooks/{lesson}.ipynb")
    lab.run_all()
    expect(lab.notebook.locator("img.widget-image:visible").first).to_be_visible(timeout=90_000)


@pytest.mark.lab
@pytest.mark.parametrize("name", ["lab1_nuclei", "lab3_barcodes"])
def test_a_lab_runs(lab, name):
    lab.open(f"notebooks/labs/{name}.ipynb")
    lab.run_all()
    expect(lab.notebook.locator(".jp-RenderedImage img").first).to_be_visible()


def test_the_library_passes_its_tests_on_the_newest_python_and_dependencies(lab_server):
    course = Path(lab_server.info["root_dir"])
    python = course.parent / "environment/bin/python"
    run(python, "-m", "pip", "install", "--no-compile", "pytest", "hypothesis", *PEERS, cwd=course)
    # The tests write AVIF files, and conda-forge's Pillow has no AVIF.
    run(python, "-m", "pip", "install", "--force-reinstall", "--no-deps", "pillow", cwd=course)
    options = ["-o", "addopts=--import-mode=importlib", "-m", "not lab and not thorough"]
    options += [f"--ignore=tests/{folder}" for folder in NOT_THE_LIBRARY]
    assert " passed" in run(python, "-m", "pytest", "tests", *options, cwd=course)


def test_the_conda_environment_has_the_command(request, tmp_path):
    course = fresh_copy(request, tmp_path)
    scripts = create(tmp_path / "environment", course / "environment.yml")
    assert "usage: umbral lab" in run(scripts / "umbral", "lab", "--help", cwd=tmp_path)
