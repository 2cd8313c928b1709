"""Installing the project afresh, from the package registries, as a host would."""

import os
import shutil
import subprocess

import pytest
from lesson_tools import ROOT


def fresh_copy(request, folder):
    """A copy of the project to install from. The quick run downloads nothing, and so skips."""
    if not request.config.getoption("--thorough"):
        pytest.skip("downloads packages, so it runs only with --thorough")
    made_here = shutil.ignore_patterns(
        ".*", "__pycache__", "build", "dist", "uploads", "umbral-lessons"
    )
    return shutil.copytree(ROOT, folder / "course", ignore=made_here)


def run(*command, cwd, **variables):
    """Run a command, away from this checkout's library, and return what it printed."""
    ours = ("PYTHON", "PYTEST", "UMBRAL_FAIL_ON_SKIP")
    environment = {k: v for k, v in os.environ.items() if not k.startswith(ours)}
    environment |= {name: str(value) for name, value in variables.items()}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-6000:] + done.stderr[-3000:]
    return done.stdout
