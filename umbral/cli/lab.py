"""`umbral lab`: put the lessons in a folder, and open JupyterLab there."""

import argparse
import os
import sys
import sysconfig
from pathlib import Path
from urllib.parse import quote

from umbral.course import folder_language
from umbral.course.bookmark import FIRST_LESSON, WORKSPACES, in_language, left_off
from umbral.course.delivery import Delivery, deliver
from umbral.course.originals import blocks_pull, bundled_lessons, course_files, work_in_clone
from umbral.messages import VARIABLE, _, language

DEFAULT_FOLDER = "umbral-lessons"
NEWS = "UPDATES.md"
RESTORE = "git reset -q -- notebooks", "git checkout -- notebooks"

# An upload reaches the kernel as one websocket message, and Jupyter hangs up on any over 10 MiB.
# This is well above the widgets' 100 MB, so that they can answer a larger file with a message.
MAX_MESSAGE_BYTES = 256 * 2**20


def main(arguments: list[str]) -> None:
    """Run ``umbral lab [FOLDER] [JupyterLab options]``."""
    words, options = _part(arguments)
    notebooks = [word for word in words if word.endswith(".ipynb")]
    asked_for_help = ["--help"] if {"-h", "--help"} & set(arguments) else []
    chosen = _parser().parse_args([w for w in words if w not in notebooks] + asked_for_help).folder
    if chosen is None:
        chosen = "." if Path(FIRST_LESSON).exists() else DEFAULT_FOLDER
    source, folder = bundled_lessons(), Path(os.path.expanduser(chosen)).resolve()
    own_copy = (source.parent / DEFAULT_FOLDER).resolve()
    if folder == source.resolve():  # Work on the originals would stop `git pull`.
        folder = own_copy
    folder_language.recall(folder)
    try:
        work = work_in_clone(source) if folder == own_copy else ()
        done = deliver(english := course_files(source), folder, work)
        if language() != "en":
            from umbral.translation.edition import deliver_edition

            for name, newer in deliver_edition(english, folder, language()).newer.items():
                done.newer[in_language(name)] = list(map(in_language, newer))
        folder_language.remember(folder)
        _report(done, folder)
    except OSError as error:
        text = _("Cannot put the lessons in '{folder}': {reason}.")
        sys.exit(text.format(folder=folder, reason=error.strerror or error))
    if folder == own_copy and blocks_pull(source):
        text = _(
            "Files in {source} have changed, which stops git pull. Your work on them is copied to "
            "{folder}. To put the originals back, run these commands in {clone}:"
        )
        print(text.format(source=source, folder=folder, clone=source.parent), *RESTORE, sep="\n  ")
    if notebooks:
        page = quote(_name_inside(notebooks[0], folder, source))
    else:
        page = NEWS if done.newer else left_off(folder)
    sys.stdout.flush()
    launch(folder, options, page)


def _part(arguments: list[str]) -> tuple[list[str], list[str]]:
    """The plain words, and JupyterLab's options with their values."""
    from jupyter_server.serverapp import flags as server_flags
    from jupyterlab.labapp import LabApp

    flags = {*server_flags, *LabApp.flags}  # These take no value.
    words: list[str] = []
    options: list[str] = []
    is_value = False
    for argument in arguments:
        is_option = argument.startswith("-")
        (options if is_option or is_value else words).append(argument)
        is_value = is_option and "=" not in argument and argument.lstrip("-") not in flags
    return words, options


def _name_inside(notebook: str, folder: Path, source: Path) -> str:
    path = Path(notebook).resolve()
    names = [path.relative_to(top) for top in (folder, source) if path.is_relative_to(top)]
    name = names[0] if names else Path(notebook)
    if name.is_absolute() or not (folder / name).is_file():
        sys.exit(_("There is no {name} in {folder}.").format(name=notebook, folder=folder))
    return name.as_posix()


def _report(done: Delivery, folder: Path) -> None:
    """Say what happened. JupyterLab's log soon hides it, so the new versions get a page too."""
    for name in done.taken_in:
        print(_("Your work was copied from the clone: {name}").format(name=name))
    text, page = _("Your edited {name} is kept. The new version is in: {newer}"), []
    for name, newer in done.newer.items():
        print(text.format(name=name, newer=", ".join(newer)))
        old, *new = (f"[`{file}`]({quote(file)})" for file in [name, *newer])
        page.append(f"- {text.format(name=old, newer=', '.join(new))}\n")
    if page:
        with (folder / NEWS).open("a", encoding="utf-8") as news:
            news.writelines(["\n## ", _("The course has been updated"), "\n\n", *page])
    if done.added or done.refreshed:
        text = _("The lessons are in {folder} ({added} added, {updated} updated).")
    else:
        text = _("The lessons are in {folder}.")
    print(text.format(folder=folder, added=len(done.added), updated=len(done.refreshed)))


def lab_options(folder: Path, options: list[str], page: str = FIRST_LESSON) -> list[str]:
    """Add our settings to the user's. Jupyter refuses one given twice, so ours give way."""
    # Jupyter adds its token after the address, where a "#" would hide it.
    first_page = "/continue" if "#" in page else f"/lab/tree/{page}"
    ours = [
        (["--ServerApp.root_dir", "--notebook-dir"], folder),
        (["--ServerApp.ip", "--ip"], "127.0.0.1"),
        (["--LabApp.default_url", "--ServerApp.default_url"], first_page),
    ]
    if os.access(folder, os.W_OK):
        ours.append((["--LabApp.workspaces_dir"], folder / WORKSPACES))
    given = {option.partition("=")[0] for option in options}
    return [f"{names[0]}={value}" for names, value in ours if given.isdisjoint(names)] + options


def launch(folder: Path, options: list[str], page: str) -> None:
    """Run JupyterLab in `folder`, showing `page`, until the user stops it."""
    # Put this environment's kernel and commands before any of the same name that the user has.
    _prepend("JUPYTER_PATH", os.path.join(sys.prefix, "share", "jupyter"))
    _prepend("PATH", sysconfig.get_path("scripts"))
    # These defaults save a notebook within seconds, and open the reference pages typeset.
    _prepend("JUPYTER_CONFIG_PATH", str(Path(__file__).parent.with_name("jupyter")))
    _prepend("JUPYTER_CONFIG_PATH", str(folder / folder_language.SETTINGS))
    os.environ.pop(VARIABLE, None)  # Each notebook speaks its own language.

    from jupyter_server.base.handlers import JupyterHandler
    from jupyterlab.labapp import LabApp
    from tornado.web import authenticated

    class Continue(JupyterHandler):
        @authenticated
        def get(self) -> None:
            self.redirect(f"{self.base_url}lab/tree/{page}")

    server = LabApp.initialize_server(argv=lab_options(folder, options, page))
    server.web_app.add_handlers(".*$", [(f"{server.base_url}continue", Continue)])
    server.web_app.settings.setdefault("websocket_max_message_size", MAX_MESSAGE_BYTES)
    server.start()


def _prepend(variable: str, folder: str) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [folder, os.environ.get(variable)]))


def _parser() -> argparse.ArgumentParser:
    lab = argparse.ArgumentParser(
        prog="umbral lab",
        usage="umbral lab [FOLDER] [--language CODE] [JupyterLab options]",
        description=_(
            "Bring the lessons in FOLDER up to date, and open JupyterLab where you left off. "
            "A file that you have edited is kept, and its new version is put beside it."
        ),
        epilog=_("Other options, such as --no-browser or --port 9000, go to JupyterLab."),
    )
    text = _("default: this folder if it holds the lessons, else {folder}")
    lab.add_argument("folder", nargs="?", metavar="FOLDER", help=text.format(folder=DEFAULT_FOLDER))
    return lab
