"""`umbral grade`: mark a class's homework."""

import argparse
import re
import signal
from pathlib import Path

from umbral.cli.teacher import plain_errors
from umbral.messages import _


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(_("Give a whole number above 0."))
    return int(text)


def _match(text: str) -> tuple[str, list[str]]:
    if not (found := re.fullmatch(r"([^=]+)=([\d, ]*)", text)):
        raise argparse.ArgumentTypeError(_("Write it like moodle-9=57 or moodle-9=57,58."))
    return found[1].strip(), re.findall(r"\d+", found[2])


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="umbral grade",
        description=_(
            "Mark a class's homework, from the download to the files that Moodle or Canvas imports."
            " Run it again whenever you have entered marks or have more work: nothing is lost."
        ),
    )
    add = parser.add_argument
    add("assignment", help=_("hw1_otsu, hw2_application or hw3_chroma_key"))
    add("files", nargs="*", type=Path,
        help=_("the download, the platform's CSV, or what answers.html saved"))  # fmt: skip
    add("--folder", default=".", help=_("the class's folder, if you are not in it"))
    add("--column", help=_("the assignment's title or number in Canvas's gradebook"))
    add("--match", type=_match, action="append", default=[], metavar="ID=NUMBER",
        help=_("say which rows of the platform's CSV a submission belongs to"))  # fmt: skip
    add("--reveal", choices=["nothing", "cases", "answers"],
        help=_("let feedback show the hidden cases that failed, or model answers too"))  # fmt: skip
    add("--partial", action="store_true", help=_("send marks whose written answer is pending"))
    add("--accept-public", action=argparse.BooleanOptionalAction,
        help=_("mark work on the public template, despite the class's edition"))  # fmt: skip
    add("--timeout", type=_positive, help=_("seconds that one cell may run (90)"))
    add("--memory", type=_positive, help=_("megabytes that one notebook may use (2048)"))
    add("--jobs", type=_positive, help=_("notebooks to run at once (one a core, up to four)"))
    add("--again", action="store_true", help=_("run the notebooks that are already marked, too"))
    return parser


def main(arguments: list[str]) -> None:
    """Run ``umbral grade ASSIGNMENT [FILES]``."""
    given = _parser().parse_intermixed_args(arguments)
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)  # Leave no kernel running.
    try:
        with plain_errors():
            from umbral.grading.class_folder import ClassFolder
            from umbral.grading.pipeline import DEFAULTS, Request, grade

            settings = {k: v for k, v in vars(given).items() if k in DEFAULTS and v is not None}
            request = Request(given.assignment, given.files, settings, dict(given.match))
            request.partial, request.again, request.jobs = given.partial, given.again, given.jobs
            grade(ClassFolder(given.folder), request)
    finally:
        signal.signal(signal.SIGTERM, before)
