"""`umbral lab`: put the lessons in a folder, and open JupyterLab there."""

import argparse
import os
import sys
import sysconfig
from pathlib import Path

from umbral.editions import deliver

FIRST_LESSON = "00_start_here.ipynb"
DEFAULT_FOLDER = "umbral-lessons"

# An upload reaches the kernel as one websocket message, and Jupyter hangs up on any over 10 MiB.
# This is well above the widgets' 100 MB, so that they can answer a larger file with a message.
MAX_MESSAGE_BYTES = 256 * 2**20


def main(arguments: list[str]) -> None:
    """Run ``umbral lab [FOLDER] [JupyterLab options]``."""
    # Only the word after "lab" can be the folder: a later one may be an option's value.
    ours = 1 if arguments and not arguments[0].startswith("-") else 0
    asked_for_help = ["--help"] if {"-h", "--help"} & set(arguments) else []
    chosen = _parser().parse_args(arguments[:ours] + asked_for_help).folder
    if chosen is None:
        chosen = "." if Path(FIRST_LESSON).exists() else DEFAULT_FOLDER
    folder = Path(os.path.expanduser(chosen)).resolve()
    try:
        done = deliver(bundled_lessons(), folder)
    except OSError as error:
        sys.exit(f"Cannot put the lessons in '{folder}': {error.strerror or error}.")
    counts = {"added": done.added, "updated": done.refreshed}
    news = ", ".join(f"{len(names)} {verb}" for verb, names in counts.items() if names)
    for name, neighbor in done.beside.items():
        print(f"Your edited {name} is kept. Its new edition is beside it: {neighbor}")
    print(f"The lessons are in {folder}" + (f" ({news})" if news else ""), flush=True)
    launch(folder, arguments[ours:])


def bundled_lessons() -> Path:
    """Find the lessons: inside the package if it came as a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    inside = package / "notebooks"
    return inside if inside.is_dir() else package.parent / "notebooks"


def lab_options(folder: Path, options: list[str]) -> list[str]:
    """Add our settings to the user's. Jupyter refuses one given twice, so ours give way."""
    ours = [
        (["--ServerApp.root_dir", "--notebook-dir"], folder),
        (["--ServerApp.ip", "--ip"], "127.0.0.1"),
        (["--LabApp.default_url", "--ServerApp.default_url"], f"/lab/tree/{FIRST_LESSON}"),
    ]
    given = {option.partition("=")[0] for option in options}
    return [f"{names[0]}={value}" for names, value in ours if given.isdisjoint(names)] + options


def launch(folder: Path, options: list[str]) -> None:
    """Run JupyterLab in `folder` until the user stops it."""
    # Put this environment's kernel and commands before any of the same name that the user has.
    _prepend("JUPYTER_PATH", os.path.join(sys.prefix, "share", "jupyter"))
    _prepend("PATH", sysconfig.get_path("scripts"))
    # These defaults open the reference pages typeset, and not as their source text.
    _prepend("JUPYTER_CONFIG_PATH", str(Path(__file__).parent.with_name("jupyter")))

    from jupyterlab.labapp import LabApp

    server = LabApp.initialize_server(argv=lab_options(folder, options))
    server.web_app.settings.setdefault("websocket_max_message_size", MAX_MESSAGE_BYTES)
    server.start()


def _prepend(variable: str, folder: str) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [folder, os.environ.get(variable)]))


def _parser() -> argparse.ArgumentParser:
    lab = argparse.ArgumentParser(
        prog="umbral lab",
        usage="umbral lab [FOLDER] [JupyterLab options]",
        description="Bring the lessons in FOLDER up to date, and open JupyterLab there. "
        "A file that you have edited is kept, and its new edition is put beside it.",
        epilog="Other options, such as --no-browser or --port 9000, go to JupyterLab.",
    )
    lab.add_argument(
        "folder",
        nargs="?",
        metavar="FOLDER",
        help=f"default: this folder if it holds the lessons, else {DEFAULT_FOLDER}",
    )
    return lab
