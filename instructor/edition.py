"""Make this class's own edition of the three assignments from seed.txt.

The students' files go to handout/. Their sources, which hold the solutions, go to edition/.
Homework 3 may take a minute, since its hidden scenes are tried out.
"""

import argparse
import sys

import nbformat

from editions import VARIATIONS, class_edition
from marking import Refusal, gradebook
from marking.course import HOME, Assignment, edition_code, secret
from marking.sheets import save
from student_copies import holds_work, student_copy


def make(name: str) -> None:
    """Write one assignment. A source that exists is kept, since the teacher may have edited it."""
    source, handout = HOME / "edition" / name / f"{name}.ipynb", HOME / "handout" / f"{name}.ipynb"
    if not source.exists():
        print(f"Making {name}...", flush=True)
        save(
            source, nbformat.writes(class_edition(Assignment.load(name), secret()).source).encode()
        )
    edition = Assignment.load(name, "edition")
    if edition.edition != edition_code(secret()):
        raise Refusal(f"{source} was made from another seed. Move edition/ away to start afresh.")
    if holds_work(handout):
        raise Refusal(f"{handout} has been edited. Move it away, then run this again.")
    save(handout, nbformat.writes(student_copy(source)).encode())
    gradebook.enter(edition)
    print(f"Wrote {handout}")


def main() -> int:
    argparse.ArgumentParser(description=__doc__).parse_args()
    try:
        secret()
        for name in VARIATIONS:
            make(name)
    except Refusal as refusal:
        print(refusal, file=sys.stderr)
        return 1
    print("Give your students the files in handout/. Keep edition/ and seed.txt to yourself.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
