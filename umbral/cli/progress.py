"""`umbral progress`: which exercises a class has solved, and where it is stuck."""

import argparse
from pathlib import Path

from umbral.cli.teacher import plain_errors
from umbral.grading import progress, progress_report
from umbral.messages import _


def main(arguments: list[str]) -> None:
    """Run ``umbral progress DOWNLOAD``."""
    parser = argparse.ArgumentParser(
        prog="umbral progress",
        description=_(
            "Make a table of students by exercises, from their saved lessons, labs or progress"
            " files. None of their code is run, so it is self-reported."
        ),
    )
    add = parser.add_argument
    add(
        "files",
        nargs="+",
        type=Path,
        help=_("the platform's zip, or a folder of the class's files"),
    )
    add("--lessons", nargs="+", default=[], help=_("like 02 03b L1 (all that anybody has tried)"))
    add("--out", type=Path, default=Path("results"), help=_("the folder to write to (results)"))
    given = parser.parse_args(arguments)
    with plain_errors():
        learners = progress.read_class(given.files, given.out)
        groups = progress.columns(learners, given.lessons)
        progress_report.write(learners, groups, given.out)
        print(*progress_report.as_lines(learners, groups), sep="\n")
        print(_("Wrote progress.html and progress.csv in {folder}").format(folder=given.out))
