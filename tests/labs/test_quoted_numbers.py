"""Numbers that a lab types in, and does not compute, are those of its pictures."""

import numpy as np
from lesson_tools import NOTEBOOKS, cells, run

import umbral


def test_the_runs_decoded_by_hand_are_those_of_the_photograph(shared_data):
    photo = umbral.read_image(shared_data / "field/barcodes/ean13-2/14.png")
    runs = np.diff(np.flatnonzero(np.diff(umbral.binarize(photo, "otsu")[140])))
    (cell,) = [c for c in cells(NOTEBOOKS / "labs/lab3_barcodes.ipynb") if "left = [" in c.source]
    typed = {"np": np, "table": dict}
    run(cell.source, typed)
    assert len(runs) == 59
    assert (typed["left"], typed["right"]) == (list(runs[3:27]), list(runs[32:56]))
