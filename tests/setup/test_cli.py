"""`umbral lab`, and the wheel that carries its lessons."""

import json
import os
import shutil
import subprocess
import sys
import urllib.error
import zipfile
from pathlib import Path

import pytest
import websocket
from lab_server import UMBRAL_LAB, serving, write_json

from umbral import cli
from umbral.cli import lab
from umbral.course.delivery import RECORD

ROOT = Path(__file__).parents[2]


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()} - {
        RECORD
    }


@pytest.fixture
def launched(tmp_path, monkeypatch):
    """Stand-in lessons and no server: a list of what would have been launched."""
    source, calls = tmp_path / "source", []
    for name in (lab.FIRST_LESSON, "homework/1.ipynb", ".ipynb_checkpoints/old.ipynb"):
        write_json(source / name, "original")
    monkeypatch.setattr(lab, "bundled_lessons", lambda: source)
    monkeypatch.setattr(lab, "launch", lambda *call: calls.append(call[:2]))
    monkeypatch.chdir(tmp_path)
    return calls


def test_a_second_run_adds_what_is_missing_and_overwrites_nothing(launched, tmp_path):
    folder = tmp_path / "mis lecciones"
    cli.main(["lab", "mis lecciones"])
    assert files_in(folder) == {lab.FIRST_LESSON, "homework/1.ipynb"}
    (folder / lab.FIRST_LESSON).write_text("my work")
    shutil.rmtree(folder / "homework")
    cli.main(["lab", "mis lecciones", "--port", "9000"])
    assert (folder / lab.FIRST_LESSON).read_text() == "my work"
    assert (folder / "homework/1.ipynb").read_text() == '"original"'
    assert launched == [(folder, []), (folder, ["--port", "9000"])]


def test_it_says_what_it_kept_and_what_it_updated(launched, tmp_path, capsys):
    cli.main(["lab", "mine"])
    (tmp_path / "mine" / lab.FIRST_LESSON).write_text("my work")
    for name in (lab.FIRST_LESSON, "homework/1.ipynb"):
        write_json(tmp_path / "source" / name, "corrected")
    capsys.readouterr()
    cli.main(["lab", "mine"])
    kept, summary = capsys.readouterr().out.splitlines()
    assert lab.FIRST_LESSON in kept and kept.endswith("00_start_here_new.ipynb")
    assert "(00_start_here_new.ipynb)" in (tmp_path / "mine" / lab.NEWS).read_text()
    assert summary.endswith("(0 added, 1 updated).")


def test_the_default_folder_is_not_made_again_inside_itself(launched, tmp_path, monkeypatch):
    folder = tmp_path / lab.DEFAULT_FOLDER
    cli.main(["lab", "--port", "9000"])
    monkeypatch.chdir(folder)
    cli.main(["lab"])
    assert launched == [(folder, ["--port", "9000"]), (folder, [])]


@pytest.mark.parametrize(
    "options", [["--no-browser"], ["--port", "9000"], ["--ip=localhost", "-y", "--allow-root"]]
)
def test_the_folder_may_follow_the_options(launched, tmp_path, options):
    cli.main(["lab", *options, "mine", "--debug"])
    assert launched == [(tmp_path / "mine", [*options, "--debug"])]


def test_nobody_works_in_the_originals(launched, tmp_path, monkeypatch):
    monkeypatch.setattr(lab, "launch", lambda *call: launched.append(call))
    cli.main(["lab", "source", "source/homework/1.ipynb"])
    assert launched == [(tmp_path / "umbral-lessons", [], "homework/1.ipynb")]


def test_a_folder_that_cannot_be_made_gets_a_message(launched, tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(SystemExit, match=r"Cannot put the lessons in .*taken"):
        cli.main(["lab", "taken"])


@pytest.mark.parametrize(
    ("arguments", "status"), [([], 2), (["lba"], 2), (["--help"], 0), (["lab", "x", "-h"], 0)]
)
def test_usage(arguments, status, launched, capsys):
    with pytest.raises(SystemExit) as stop:
        cli.main(arguments)
    assert stop.value.code == status
    assert "usage: umbral" in "".join(capsys.readouterr())
    assert launched == []


def test_the_users_options_replace_ours():
    for given in (["--ip=localhost"], ["--ServerApp.ip", "localhost"]):
        options = lab.lab_options(Path("here"), given)
        assert options[-len(given) :] == given
        assert not any("127.0.0.1" in option for option in options)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = tmp_path_factory.mktemp("señal y ruido")
    other = {"argv": ["some-other-python"], "display_name": "Other", "language": "python"}
    write_json(home / "data/kernels/python3/kernel.json", other)
    with serving([*UMBRAL_LAB, home / "lessons"], home) as running:
        yield running


def test_jupyter_is_on_loopback_behind_a_token(server):
    assert server.info["hostname"] == "127.0.0.1"
    with pytest.raises(urllib.error.HTTPError, match="403"):
        server.request("api/contents", token=False)


def test_jupyter_opens_the_first_lesson_in_the_folder_of_lessons(server):
    assert server.request("")[0].rstrip("?").endswith(f"/lab/tree/{lab.FIRST_LESSON}")
    assert Path(server.info["root_dir"]).name == "lessons"
    assert server.api(f"contents/{lab.FIRST_LESSON}")["type"] == "notebook"


PADDING = {"padding": "-" * 11 * 2**20}  # Over Jupyter's own limit.


def prefix_by_large_message(server):
    code = "import sys; print(sys.prefix)"
    kernel = server.api("kernels", "POST", {"name": "python3"})["id"]
    address = f"ws{server.url.removeprefix('http')}api/kernels/{kernel}/channels"
    socket = websocket.create_connection(
        f"{address}?token={server.token}", timeout=60, http_no_proxy=["127.0.0.1"]
    )
    header = {"msg_id": "1", "msg_type": "execute_request", "session": "1", "version": "5.3"}
    request = {"channel": "shell", "header": header, "parent_header": {}, "metadata": PADDING}
    try:
        socket.send(json.dumps(request | {"content": {"code": code, "silent": False}}))
        while (reply := json.loads(socket.recv()))["msg_type"] != "stream":
            pass
        return reply["content"]["text"].strip()
    finally:
        socket.close()


def test_the_kernel_is_this_environments_and_takes_large_messages(server):
    assert prefix_by_large_message(server) == sys.prefix


def test_binders_settings_let_a_plain_jupyterlab_take_large_messages(tmp_path):
    (tmp_path / ".jupyter").mkdir()
    shutil.copy(ROOT / "binder/jupyter_server_config.json", tmp_path / ".jupyter")
    with serving([sys.executable, "-m", "jupyterlab", "--ip=127.0.0.1"], tmp_path) as plain:
        assert prefix_by_large_message(plain) == sys.prefix


def test_the_wheel_carries_the_lessons_and_gives_students_no_solutions(tmp_path):
    checkout, installed = tmp_path / "checkout", tmp_path / "installed"
    for name in ("umbral", "notebooks", "instructor"):
        shutil.copytree(ROOT / name, checkout / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, checkout)
    write_json(checkout / "notebooks/homework/.ipynb_checkpoints/solved.ipynb", {})
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel"], cwd=checkout, check=True
    )
    with zipfile.ZipFile(next(checkout.glob("dist/*.whl"))) as wheel:
        wheel.extractall(installed)
    carried = files_in(installed)
    assert {name.split("/")[0] for name in carried if ".dist-info" not in name} == {"umbral"}
    assert not any("checkpoints" in name or "instructor" in name for name in carried)
    assert {"umbral/grading/homework/hw1_otsu.txt", "umbral/grading/answers_page.js"} <= carried

    code = "from umbral.cli import lab; lab.launch = print; lab.main(['mine'])"
    environment = os.environ | {"PYTHONPATH": str(installed)}
    output = subprocess.check_output(
        [sys.executable, "-c", f"{code}; print(lab.bundled_lessons().parts[-3])"],
        cwd=tmp_path,
        env=environment,
    )
    assert output.split()[-1] == b"installed"
    lessons = {name for name in files_in(checkout / "notebooks") if "/." not in f"/{name}"}
    assert files_in(tmp_path / "mine") == {name for name in lessons if "__pycache__" not in name}
    assert lab.FIRST_LESSON in lessons
    assert any(name.startswith("homework/") for name in lessons)
