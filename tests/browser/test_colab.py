"""The course on the versions that Colab pins, installed as the lessons tell a student to."""

import sys

import pytest
from fresh_installs import fresh_copy, run
from lab_server import serving
from playwright.sync_api import expect

PINS = ["ipykernel==6.17.1", "ipywidgets==7.7.1", "jupyter_client==7.4.9", "pillow==11.3.0"]
OPENCV = "opencv-python-headless==4.12.0.88"  # Another package that owns the folder cv2.
FRONT_END = "jupyterlab_widgets<2"  # Draws ipywidgets 7 in JupyterLab. Colab has its own.


@pytest.fixture(scope="module")
def home(request, tmp_path_factory):
    home = tmp_path_factory.mktemp("colab")
    course = fresh_copy(request, home)
    run("git", "init", "--quiet", cwd=course)
    run("git", "add", ".", cwd=course)
    run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-qm", "All", cwd=course)
    run(sys.executable, "-m", "venv", "environment", cwd=home)
    python(home, "-m", "pip", "install", "--no-compile", *PINS, OPENCV, FRONT_END)
    python(home, "-m", "pip", "install", "--no-compile", f"git+{course.as_uri()}")
    return home


def python(home, *arguments, folder="."):
    return run(home / "environment/bin/python", *arguments, cwd=home / folder)


@pytest.fixture(scope="module")
def lab_server(chromium, home):
    command = ["env", "-u", "PYTHONPATH", home / "environment/bin/umbral", "lab", home / "lessons"]
    with serving(command, home) as server:
        yield server


def test_the_install_leaves_the_pins_alone(home):
    installed = python(home, "-m", "pip", "list", "--format=freeze").lower().replace("-", "_")
    assert set(PINS) <= set(installed.split())


def test_a_file_goes_through_the_explorers_upload(lab):
    picture = lab.folder / "bars.pgm"
    picture.write_bytes(b"P5 64 64 255 " + bytes([30] * 32 + [200] * 32) * 64)
    lab.open_new("import umbral; umbral.explore()")
    lab.run_all()
    with lab.page.expect_file_chooser() as chooser:
        lab.notebook.get_by_role("button", name="Upload a picture").click()
    chooser.value.set_files(picture)
    expect(lab.notebook).to_contain_text("uploads/bars.pgm", timeout=90_000)


def test_a_lesson_runs_in_the_old_kernel(lab):
    assert len(list(lab.folder.glob("labs/*.ipynb"))) == 4
    lab.open("02_otsu_derived.ipynb")
    lab.run_all()
    expect(lab.notebook.locator("img.widget-image:visible").first).to_be_visible(timeout=90_000)


def test_the_lessons_widgets_and_files_pass_their_tests(home):
    python(home, "-m", "pip", "install", "--no-compile", "pytest", "hypothesis", *PINS)
    tests = ["lessons/test_lessons.py", "teaching", "files", "chroma/test_studio.py"]
    options = ["-o", "addopts=--import-mode=importlib", "-m", "not lab and not thorough"]
    options.append("--controls-only")
    report = python(home, "-m", "pytest", *options, *(f"tests/{t}" for t in tests), folder="course")
    assert " passed" in report
