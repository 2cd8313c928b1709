"""start.py, with real virtual environments but a stand-in for pip, so that no test downloads."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


class Course:
    """A copy of start.py in a folder. `steps` records the slow things that it does."""

    def __init__(self, folder):
        spec = importlib.util.spec_from_file_location("start", folder / "start.py")
        self.start = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(self.start)
        self.folder, self.steps, self.accident = folder, [], None
        self.really, self.start.succeeds = self.start.succeeds, self.succeeds
        self.start.hand_over = lambda *command: setattr(self, "command", command)

    def succeeds(self, python, *arguments):
        if arguments[1] == "venv":
            self.steps.append("venv")
            return self.really(python, *arguments, "--without-pip")
        if arguments[1] != "pip":
            return self.really(python, *arguments)
        self.steps.append("pip")
        self.installed = " ".join(arguments)
        touch = "import sysconfig; open(sysconfig.get_path('purelib') + '/jupyterlab.py', 'w')"
        subprocess.run([python, "-c", touch], check=True)
        if self.accident == "interrupt":
            raise KeyboardInterrupt
        return self.accident != "offline"

    def run(self, *arguments):
        self.steps = []
        self.start.main(list(arguments))
        return self.steps

    def imports_umbral(self):
        code = "import umbral; print(umbral.HERE)"
        return subprocess.check_output([self.command[0], "-I", "-c", code]).strip() == b"yes"


@pytest.fixture
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "Álgebra y visión"
    folder.mkdir()
    for name in ("start.py", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    (folder / "umbral.py").write_text("HERE = 'yes'")
    return Course(folder)


def test_only_the_first_start_installs(course):
    assert course.run() == ["venv", "pip"]
    assert course.run("--port", "9000") == []
    assert course.command[-4:] == ("lab", str(course.folder / "umbral-lessons"), "--port", "9000")
    assert course.imports_umbral()


@pytest.mark.parametrize(
    ("accident", "error"), [("interrupt", KeyboardInterrupt), ("offline", SystemExit)]
)
def test_an_unfinished_install_is_made_afresh(course, accident, error):
    course.accident = accident
    with pytest.raises(error):
        course.run()
    course.accident = None
    assert course.run() == ["venv", "pip"]


def test_a_moved_folder_needs_no_install(course):
    course.run()
    moved = Course(course.folder.rename(course.folder.with_name("elsewhere")))
    assert moved.run() == []
    assert moved.imports_umbral()


def test_an_environment_that_lost_its_python_is_made_afresh(course):
    course.run()
    course.command[0].unlink()
    assert course.run() == ["venv", "pip"]


def test_a_new_dependency_is_added_to_the_same_environment(course):
    course.run()
    project = course.folder / "pyproject.toml"
    project.write_bytes(project.read_bytes().replace(b'"numpy', b'"novelty", "numpy'))
    assert course.run() == ["pip"]
    assert "novelty" in course.installed


def test_fetch_reaches_the_command_in_the_students_environment(course):
    course.run("fetch", "pictures")
    assert course.command[-3:] == ("umbral.cli", "fetch", "pictures")
    assert ".venv-lab" in course.command[0].parts


def test_nbgrader_stays_out_of_the_students_environment(course):
    course.run("test", "-k", "otsu")
    tester = course.command[0]
    assert "nbgrader" in course.installed
    assert (course.command[1:3], course.command[-2:]) == (("-m", "pytest"), ("-k", "otsu"))
    assert Path.cwd() == course.folder
    assert course.run() == ["venv", "pip"]
    assert "nbgrader" not in course.installed
    assert course.command[0] != tester


def test_the_library_is_found_when_python_skips_the_pth_file(course):
    course.run()
    (link,) = course.folder.glob(".venv-lab/**/umbral.pth")
    link.unlink()
    python = repr(str(course.command[0]))
    code = f"import start; start.hand_over(start.Path({python}), '-P', '-c', 'import umbral')"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    subprocess.run([sys.executable, "-c", code], cwd=course.folder, env=environment, check=True)


def test_the_exit_status_is_passed_on_and_only_the_standard_library_is_needed():
    code = "import sys, start; start.hand_over(start.Path(sys.executable), '-c', 'exit(7)')"
    assert subprocess.call([sys.executable, "-S", "-c", code], cwd=ROOT) == 7


def test_ci_turns_every_kind_of_skip_into_a_failure(tmp_path):
    (tmp_path / "tests").mkdir()
    shutil.copy(ROOT / "conftest.py", tmp_path)
    (tmp_path / "tests/test_data.py").write_text("def test(shared_data): pass")
    (tmp_path / "test_import.py").write_text("import pytest; pytest.importorskip('absent')")
    command = [sys.executable, "-m", "pytest", "--continue-on-collection-errors"]
    for setting, outcome in [("", b"2 skipped"), ("1", b"2 errors")]:
        environment = os.environ | {
            "UMBRAL_FAIL_ON_SKIP": setting,
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        }
        result = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        assert outcome in result.stdout
        assert bool(result.returncode) == bool(setting)
