"""Numbers that a lab types in, and does not compute, are those of its pictures."""

from itertools import pairwise

import numpy as np
import pytest
from lesson_tools import NOTEBOOKS, cells, exercise_number, run, solution

import umbral


def solved(lab):
    """A lab's names, once it has run with its solutions and without its checks."""
    names = {}
    for cell, following in pairwise(cells(NOTEBOOKS / "labs" / f"{lab}.ipynb")):
        if cell.cell_type == "code":
            run(solution(following) if exercise_number(cell) else cell.source, names)
    return names


def test_the_runs_decoded_by_hand_are_those_of_the_photograph(shared_data):
    photo = umbral.read_image(shared_data / "field/barcodes/ean13-2/14.png")
    runs = np.diff(np.flatnonzero(np.diff(umbral.binarize(photo, "otsu")[140])))
    (cell,) = [c for c in cells(NOTEBOOKS / "labs/lab3_barcodes.ipynb") if "left = [" in c.source]
    typed = {"np": np, "table": dict}
    run(cell.source, typed)
    assert len(runs) == 59
    assert (typed["left"], typed["right"]) == (list(runs[3:27]), list(runs[32:56]))


@pytest.mark.lab
def test_the_counter_scores_what_the_lab_says():
    lab = solved("lab1_nuclei")
    tuning = [(image, lab["truths"][name]) for name, image in lab["images"].items()]
    unseen = list(lab["unseen"].values())

    def f1(counter, pairs):
        return round(np.mean([lab["object_f1"](lab[counter](x), truth) for x, truth in pairs]), 2)

    assert (f1("first_try", tuning), f1("first_try", unseen)) == (0.65, 0.89)
    assert (f1("segment", tuning), f1("segment", unseen)) == (0.88, 0.90)
    assert [lab["segment"](image).max() for image, _ in unseen] == [28, 28, 23, 17]
    for noise in (1, 2, 5):
        empty = np.random.default_rng(0).normal(30, noise, (256, 256)).round().astype(np.uint8)
        assert lab["segment"](empty).max() == 0


@pytest.mark.lab
def test_the_readers_score_what_the_lab_says():
    lab = solved("lab3_barcodes")

    def tally(reader, photos):
        found = [(reader(photo), code) for photo, code in lab[photos]]
        return sum(c in codes for codes, c in found), sum(len(codes - {c}) for codes, c in found)

    for mask, read in {"make_mask": [21, 12], "rescue": [27, 9]}.items():
        assert [lab["count_read"](lab[mask], lab[s]) for s in ("books", "groceries")] == read
    for reader, books, groceries in [("decoder_alone", 17, (12, 1)), ("read", 26, (14, 0))]:
        assert tally(lab[reader], "books")[0] == books
        assert tally(lab[reader], "groceries") == groceries
