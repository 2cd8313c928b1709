"""A class's own edition of each assignment, drawn from the teacher's seed.

A variation changes numbers, or picks among rules that take the same code to write, so that every
seed is as hard as every other. The keyer's hidden scenes are chosen by measuring them.
"""

import copy
import hashlib
from random import Random

from editions import application, chroma_key, otsu
from editions.draft import Draft
from marking.course import Assignment, edition_code
from umbral.teaching.homework.checks import seed_of

VARIATIONS = {
    "hw1_otsu": otsu.vary,
    "hw2_application": application.vary,
    "hw3_chroma_key": chroma_key.vary,
}


def class_edition(public: Assignment, seed: bytes) -> Assignment:
    """Return a source, with its solutions and hidden checks, that only this seed gives."""
    name, code = public.name, edition_code(seed)
    edition = Assignment(name, copy.deepcopy(public.source))
    dice = Random(hashlib.sha256(name.encode() + seed).digest())
    draft = Draft(edition, dice, seed_of(seed.hex()))
    VARIATIONS[name](draft)
    warning = (
        f"**Class edition {code}.** The numbers and some of the rules are your class's own, and"
        " differ from the lessons' and the library's. Work in this file, and read each task."
    )
    draft.swap("title", "\n\n| Part |", f"\n\n{warning}\n\n| Part |")
    draft.write("setup", f"# Class edition {code}\n{draft.read('setup')}")
    edition.source.metadata.class_edition = code
    return edition
