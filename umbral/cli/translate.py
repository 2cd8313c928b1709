"""`umbral translate`: write the course in another language, without opening it."""

import argparse
import sys
from pathlib import Path

from umbral.course.originals import bundled_lessons, course_files
from umbral.messages import _, language
from umbral.translation.edition import deliver_edition


def main(arguments: list[str]) -> None:
    """Run ``umbral translate FOLDER --language CODE``."""
    parser = argparse.ArgumentParser(
        prog="umbral translate",
        description=_("Write the course into FOLDER/CODE, in the language of --language CODE."),
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    options = parser.parse_args(arguments)
    if language() == "en":
        parser.error(_("Choose a language, as in --language es."))
    english, folder = course_files(bundled_lessons()), options.folder.expanduser()
    try:
        deliver_edition(english, folder, language())
    except OSError as error:
        text = _("Cannot put the lessons in '{folder}': {reason}.")
        sys.exit(text.format(folder=folder, reason=error.strerror or error))
    print(_("The lessons are in {folder}.").format(folder=folder / language()))
