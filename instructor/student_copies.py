"""Remake source/ and ../notebooks/homework from the templates in umbral/grading/homework.

A source that has been edited is used as it is, and a copy that has been worked in is left alone.
"""

import sys
from pathlib import Path

from umbral.grading import GradingError
from umbral.grading.class_folder import ClassFolder
from umbral.grading.handout import write_copy


def main() -> int:
    folder, status = ClassFolder(Path(__file__).parent), 0
    for name in folder.assignment_names():
        assignment = folder.public(name)
        if not folder.has_own_source(name):
            folder.store("source", assignment)
        try:
            write_copy(assignment, folder.path.parent / "notebooks" / "homework")
        except GradingError as error:
            print(error)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
