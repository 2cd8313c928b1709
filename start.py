"""Open the course, or test it, installing what is needed into this folder the first time.

python start.py [JupyterLab options]    open your copy of the lessons, in umbral-lessons
python start.py fetch [FOLDER]          download the labs' pictures, to work offline
python start.py test [pytest options]   run the tests
python start.py site [options]          build the web edition
"""

import os
import signal
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 (this file is run by whatever Python there is)
    sys.exit("umbral needs Python 3.11 or newer, and this is " + sys.version.split()[0] + ".")

import tomllib

ROOT = Path(__file__).resolve().parent
SCRIPTS = "Scripts" if os.name == "nt" else "bin"

# The .pth file lets tools import from this folder. Being relative, it survives a move, and accents.
LINK = """import os, sys, sysconfig
packages = sysconfig.get_path("purelib")
with open(os.path.join(packages, "umbral.pth"), "w") as link:
    link.write(os.path.relpath(os.path.dirname(sys.prefix), packages))
"""
PROBE = "import importlib.util as u; raise SystemExit(not u.find_spec('jupyterlab'))"


def requirements(extras: list[str]) -> list[str]:
    """List what pyproject.toml asks for."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    optional = project["optional-dependencies"]
    return project["dependencies"] + [name for extra in extras for name in optional[extra]]


def succeeds(*command: str | Path) -> bool:
    """Run a command, showing its output."""
    try:
        return subprocess.call(command) == 0
    except OSError:
        return False


def prepare(environment: Path, packages: list[str], *, movable: bool) -> Path:
    """Bring a virtual environment up to date, and return its Python."""
    python = environment / SCRIPTS / ("python.exe" if os.name == "nt" else "python")
    stamp = environment / "umbral-installed.txt"  # Written last: without it, trust nothing.
    place = b"anywhere" if movable else os.fsencode(environment)
    wanted = [place, *map(str.encode, packages)]
    installed = stamp.read_bytes().split(b"\n") if stamp.exists() else []
    sound = installed[:1] == [place] and succeeds(python, "-c", PROBE)
    if sound and installed == wanted:
        return python

    stamp.unlink(missing_ok=True)
    print(f"[1/2] Preparing a Python environment in {environment.name}", flush=True)
    if not sound and not succeeds(sys.executable, "-m", "venv", "--clear", environment):
        sys.exit("Could not make the environment. See Troubleshooting in docs/install.md.")
    print("[2/2] Installing packages. This takes a few minutes, the first time only.", flush=True)
    pip = ["-m", "pip", "install", "--disable-pip-version-check", "--prefer-binary"]
    if not (succeeds(python, *pip, *packages) and succeeds(python, "-c", LINK)):
        sys.exit("The install failed; it needs the internet. Run the same command to try again.")
    stamp.write_bytes(b"\n".join(wanted))
    return python


def hand_over(python: Path, *arguments: str) -> None:
    """Become the environment's Python, so that Ctrl+C and the exit status are its own."""
    os.environ["PATH"] = os.pathsep.join([str(python.parent), os.environ.get("PATH", os.defpath)])
    # Not left to the .pth file: macOS may mark that hidden, and Python then skips it.
    inherited = os.environ.get("PYTHONPATH")
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(ROOT), inherited]))
    if os.name != "nt":
        os.execv(python, [str(python), *arguments])
    signal.signal(signal.SIGINT, lambda *_: None)  # Windows has no true exec, so wait instead.
    sys.exit(subprocess.call([str(python), *arguments]))


def main(arguments: list[str]) -> None:
    if arguments in (["-h"], ["--help"]):
        print(__doc__)
    elif arguments[:1] == ["test"]:
        # An environment of its own keeps nbgrader's menus out of the students' JupyterLab.
        # Tests run installed commands, which have their location written into them.
        packages = requirements(["test", "instructor", "lint", "site"])
        python = prepare(ROOT / ".venv-test", packages, movable=False)
        os.chdir(ROOT)
        hand_over(python, "-m", "pytest", "-n", "auto", "--maxprocesses", "4", *arguments[1:])
    elif arguments[:1] == ["site"]:
        python = prepare(ROOT / ".venv-site", requirements(["site"]), movable=True)
        hand_over(python, "-P", "-m", "tools.web_edition", *arguments[1:])
    else:
        python = prepare(ROOT / ".venv-lab", requirements([]), movable=True)
        if arguments[:1] != ["fetch"]:
            arguments = ["lab", str(ROOT / "umbral-lessons"), *arguments]
        hand_over(python, "-P", "-m", "umbral.cli", *arguments)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command to try again.")
