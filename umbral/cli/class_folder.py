"""`umbral class`: make a class's folder, and the homework to hand out."""

import argparse

from umbral.cli.teacher import plain_errors
from umbral.grading import GradingError
from umbral.grading.class_folder import ClassFolder
from umbral.messages import _

NBGRADER_CONFIG = """\
from pathlib import Path

from umbral.grading.nbgrader_plugin import configure

configure(get_config(), Path(__file__).parent)
"""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="umbral class", description=_("Set up a class."))
    steps = parser.add_subparsers(dest="step", required=True)
    add = steps.add_parser(
        "init", help=_("make a folder for a class, with a secret seed")
    ).add_argument
    add("folder", metavar="FOLDER")
    add("--nbgrader", action="store_true", help=_("let nbgrader's own commands work there too"))
    add = steps.add_parser(
        "handout", help=_("write the class's own homework to handout/")
    ).add_argument
    add("names", nargs="*", metavar="ASSIGNMENT", help=_("all of them, unless you name some"))
    add("--folder", default=".", help=_("the class's folder, if you are not in it"))
    add("--public", action="store_true", help=_("keep the numbers of the public homework"))
    add(
        "--renew",
        action="store_true",
        help=_("set an edited or older edition aside, and remake it"),
    )
    return parser


def _init(folder: ClassFolder, nbgrader: bool) -> None:
    had_seed = folder.seed_file.exists()
    folder.create()
    if nbgrader and not (config := folder.path / "nbgrader_config.py").exists():
        config.write_text(NBGRADER_CONFIG)
    message = _("Made {folder}. Keep its seed.txt secret. Go there, and run: umbral class handout")
    if had_seed:
        message = _("{folder} is a class's folder already. Its seed and its marks are kept.")
    print(message.format(folder=folder.path))


def main(arguments: list[str]) -> None:
    """Run ``umbral class init FOLDER`` or ``umbral class handout``."""
    given = _parser().parse_args(arguments)
    folder = ClassFolder(given.folder)
    with plain_errors():
        if given.step == "init":
            _init(folder, given.nbgrader)
            return
        from umbral.grading.handout import hand_out

        known = folder.assignment_names()
        for name in set(given.names) - set(known):
            message = _("There is no assignment called {name}. Choose from: {names}.")
            raise GradingError(message.format(name=name, names=", ".join(known)))
        hand_out(folder, given.names or known, given.public, given.renew)
