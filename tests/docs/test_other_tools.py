"""The page on other tools, row by row: scikit-image and OpenCV are run, and ImageJ was."""

import json
import re
from functools import cache
from pathlib import Path

import cv2
import numpy as np
import pytest
from skimage import filters

import umbral
from umbral.course.other_tools.conventions import imagej_disc, opencv_mean

pytestmark = pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "notebooks/reference/other-tools.md").read_text(encoding="utf-8")
PEERS = json.loads((ROOT / "tests/data/peers.json").read_text())
# ImageJ 1.53t's AutoThresholder.getThreshold, for each of its methods and each of those histograms.
IMAGEJ = json.loads((ROOT / "tests/data/imagej_menu.json").read_text())
PHOTOGRAPHS = [umbral.samples.load(name) for name in ("page", "coins")]
W = 25
OURS = {name: getattr(umbral, name) for name in umbral.__all__ if name.startswith(("thr", "bin"))}
LIBRARIES = {
    "scikit-image": {name: getattr(filters, name) for name in dir(filters) if "threshold" in name},
    "OpenCV": vars(cv2.ximgproc) | vars(cv2),
}


def rows(section):
    """Each row of a section's table of methods: their call, ours, and the agreement claimed."""
    text = PAGE.split(f"\n## {section}\n")[1].split("\n## ")[0]
    table = text.split("|---|---|---|---|\n")[1].split("\n\n")[0]
    return [[cell.strip(" `") for cell in line.split("|")[1:4]] for line in table.splitlines()]


def value(code, names, image):
    return eval(code, {**names, "np": np, "image": image, "t": 120, "w": W, "C": 10})


@cache
def picture(name):
    return np.repeat(np.arange(256, dtype=np.uint8), PEERS[name]["counts"])[None]


@cache
def threshold(code, tool, name):
    try:
        return float(value(code, LIBRARIES.get(tool, OURS), picture(name)))
    except (umbral.ThresholdError, RuntimeError):
        return None


def agreement(theirs, ours):
    def dark(name, t):
        return sum(PEERS[name]["counts"][: int(t) + 1])

    pairs = {name: (theirs(name), threshold(ours, "umbral", name)) for name in PEERS}
    same = sum(None not in (a, b) and dark(n, a) == dark(n, b) for n, (a, b) in pairs.items())
    return f"{same} of {len(PEERS)}"


@pytest.mark.parametrize(
    ("tool", "theirs", "ours", "claim"), [(tool, *row) for tool in LIBRARIES for row in rows(tool)]
)
def test_a_python_row(tool, theirs, ours, claim):
    if " of " in claim:
        assert agreement(lambda name: threshold(theirs, tool, name), ours) == claim
        return
    for image in PHOTOGRAPHS:
        a = np.asarray(value(theirs, LIBRARIES[tool], image))
        if claim == "None":
            assert a.shape == image.shape
            continue
        b = np.asarray(value(ours, OURS, image))
        differ = (a > 0 if b.dtype == bool else a) != b
        if claim == "Inside":
            differ = differ[W // 2 : -(W // 2), W // 2 : -(W // 2)]
        assert differ.mean() <= {"Same": 0, "Inside": 0, "Close": 0.01}[claim]
        assert len(np.unique(b)) > 1


@pytest.mark.parametrize(("menu", "ours", "claim"), rows("Fiji: global"))
def test_a_global_row_of_fiji(menu, ours, claim):
    if claim == "None":
        assert not ours and menu.lower() not in umbral.METHODS
    elif claim == "Not run":
        assert menu not in IMAGEJ["coins"]
    else:
        assert agreement(lambda name: IMAGEJ[name][menu], ours) == claim


@pytest.mark.parametrize(("menu", "ours", "claim"), rows("Fiji: local"))
def test_a_local_row_of_fiji_gives_a_mask_and_claims_no_more(menu, ours, claim):
    mask = value(ours, OURS, PHOTOGRAPHS[0][:60, :120])
    assert claim == "Not run" and mask.dtype == bool and 0 < mask.mean() < 0.7


def test_every_entry_is_accounted_for():
    named = set(re.findall(r"\w+", PAGE))
    flags = [n for n in LIBRARIES["OpenCV"] if re.match("(ADAPTIVE_)?THRESH_|BINARIZATION_", n)]
    assert len(flags) > 10 and {*flags, *LIBRARIES["scikit-image"]} <= named
    assert set(IMAGEJ["coins"]) <= {menu for menu, _, _ in rows("Fiji: global")}


def test_the_other_triangles_are_one_level_toward_the_tail():
    for name in PEERS:
        ours = threshold("threshold_triangle(image)", "umbral", name)
        opencv = threshold("threshold(image, 0, 255, THRESH_TRIANGLE)[0]", "OpenCV", name)
        step = np.sign(ours - np.argmax(PEERS[name]["counts"]))
        assert opencv == IMAGEJ[name]["Triangle"] == ours + step, name


def test_nicks_surface_is_the_formula_given():
    page = PHOTOGRAPHS[0]
    m = umbral.threshold_niblack(page, window=W, k=0)
    s = umbral.threshold_niblack(page, window=W, k=1) - m
    theirs = value(rows("OpenCV")[-1][0], LIBRARIES["OpenCV"], page) > 0
    ours = page <= (m - 0.1 * np.sqrt(m**2 + 2 * s**2)).round()
    assert (ours == theirs)[W:-W, W:-W].all()


@pytest.mark.parametrize(("block", "c"), [(3, 2), (7, -3), (25, 10)])
def test_the_judges_imitation_is_opencv(block, c):
    for image in PHOTOGRAPHS:
        real = cv2.adaptiveThreshold(
            image, 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY, block, c
        )
        assert np.array_equal(opencv_mean(image, block, c), real > 0)


def test_the_judges_disc_is_as_large_as_imagejs():
    """The counts are of the pixels to which ImageJ 1.53t's maximum filter spreads one point."""
    assert [imagej_disc(radius).sum() for radius in (1, 2, 3, 7, 15)] == [9, 21, 37, 161, 717]
