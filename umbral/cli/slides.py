"""`umbral slides`: build the lecture decks."""

import argparse
import sys
from pathlib import Path

from umbral.messages import _
from umbral.slides.build import DECKS, build
from umbral.slides.source import DeckError


def main(arguments: list[str]) -> None:
    """Run ``umbral slides --out FOLDER [--lessons 02 09]``."""
    decks = {lesson.number: lesson for lesson in DECKS}
    parser = argparse.ArgumentParser(
        prog="umbral slides",
        description=_(
            "Build lecture decks that open with no network. "
            "To change one, edit it in FOLDER/source, and run this command again."
        ),
    )
    parser.add_argument("--out", type=Path, required=True, metavar="FOLDER")
    parser.add_argument(
        "--lessons",
        nargs="+",
        choices=decks,
        default=list(decks),
        type=lambda number: f"0{number}" if f"0{number}" in decks else number,
        metavar="NUMBER",
        help=_("build only some of these: {numbers}").format(numbers=" ".join(decks)),
    )
    options = parser.parse_args(arguments)
    folder = options.out.expanduser()
    try:
        build(folder, [decks[number] for number in options.lessons], say=print)
    except DeckError as error:
        sys.exit(str(error))
    except OSError as error:
        text = _("Cannot put the slides in '{folder}': {reason}.")
        sys.exit(text.format(folder=folder, reason=error.strerror or error))
    print(_("Open {file} in a browser.").format(file=folder / "index.html"))
