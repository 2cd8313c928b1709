"""conda and Binder get what pyproject.toml asks for."""

import json
import tomllib
from pathlib import Path

import yaml

from umbral.cli.lab import MAX_MESSAGE_BYTES

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
CONDA, BINDER = (
    yaml.safe_load((folder / "environment.yml").read_bytes()) for folder in (ROOT, ROOT / "binder")
)


def test_binder_has_the_dependencies_of_pyproject():
    python, *packages, pip, from_pip = BINDER["dependencies"]
    packages.remove("tesseract>=5")  # A program, which pip cannot install.
    on_pypi = [
        p.replace("matplotlib-base", "matplotlib").replace("dask-core", "dask") for p in packages
    ]
    assert sorted(on_pypi + from_pip["pip"]) == sorted(PROJECT["dependencies"])
    assert pip == "pip"

    def minor(text):
        return int(text.rpartition(".")[2])

    assert minor(python) >= minor(PROJECT["requires-python"])


def test_conda_is_binder_plus_the_package_itself():
    *packages, from_pip = BINDER["dependencies"]
    assert BINDER | {"dependencies": [*packages, {"pip": [*from_pip["pip"], "-e ."]}]} == CONDA
    assert not (ROOT / "binder/environment.yml").is_symlink()


def test_binder_installs_the_package_and_the_upload_limit():
    script = (ROOT / "binder/postBuild").read_text()
    assert "--editable ." in script
    assert 'cp binder/jupyter_server_config.json "$HOME/.jupyter/"' in script
    config = json.loads((ROOT / "binder/jupyter_server_config.json").read_text())
    settings = config["ServerApp"]["tornado_settings"]
    assert settings == {"websocket_max_message_size": MAX_MESSAGE_BYTES}


def test_students_get_no_nbgrader():
    assert not any("nbgrader" in package for package in PROJECT["dependencies"])
