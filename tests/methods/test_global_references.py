"""The global methods against other programs, a published table, and plain loops."""

import json
import warnings
from pathlib import Path

import global_loops
import numpy as np
import pytest

import umbral
from umbral.methods.fuzzy import fuzziness
from umbral.samples.published import PUBLISHED_THRESHOLDS, published_histogram

PEERS = json.loads((Path(__file__).parent.parent / "data" / "peers.json").read_text())
for name, row in json.loads(
    (Path(__file__).parent.parent / "data/imagej.json").read_text()
).items():
    PEERS[name]["peers"] |= {method: {"imagej": t} for method, t in row.items()}
COUNTS = {name: tuple(entry["counts"]) for name, entry in PEERS.items()}
OF_HISTOGRAMS = [n for n, m in umbral.METHODS.items() if m.family not in ("local", "spatial")]


def ours(method, counts, **parameters):
    try:
        return umbral.METHODS[method].function(umbral.Histogram(counts), **parameters)
    except umbral.ThresholdError:
        return None


def dark_pixels(counts, t):
    return None if t is None else sum(counts[: int(t) + 1])


def disagreements(method, peer):
    """The histograms on which we and the peer put different pixels in the dark class."""
    return {
        name: (t, theirs)
        for name, counts in COUNTS.items()
        for t, theirs in [(ours(method, counts), PEERS[name]["peers"][method][peer])]
        if dark_pixels(counts, t) != dark_pixels(counts, theirs)
    }


@pytest.mark.parametrize(
    ("method", "peer"),
    [
        *((m, "octave") for m in ["prewitt_minimum", "prewitt_intermodes", "tsai", "ridler"]),
        *((m, p) for m in ["kapur", "otsu"] for p in ["octave", "imagej"]),
        *((m, "imagej") for m in ["prewitt_minimum", "yen", "huang", "renyi", "percentile"]),
        *((m, "skimage") for m in ["otsu", "yen"]),
    ],
)
def test_same_classes_as_the_peer_on_all_41_histograms(method, peer):
    assert len(COUNTS) == 41
    assert disagreements(method, peer) == {}


def test_renyi_is_imagejs_to_the_level():
    for name, counts in COUNTS.items():
        assert ours("renyi", counts) == PEERS[name]["peers"]["renyi"]["imagej"], name


@pytest.mark.parametrize("seed", range(6))
def test_huangs_search_finds_the_lowest_of_thousands_of_thresholds(seed):
    random = np.random.RandomState(seed)
    hills = [random.gamma(random.uniform(1, 9), 60, 4000) + random.uniform(0, 900) for _ in "abc"]
    h = umbral.histogram(np.concatenate(hills[: 1 + seed % 3]).astype(np.uint16))
    assert umbral.threshold_huang(h) == h.best(-fuzziness(h, most=len(h.counts)))


def test_imagej_differs_on_three_intermodes_cases():
    assert disagreements("prewitt_intermodes", "imagej") == {
        "text": (168.5, 104),
        "mixture_1": (120, 177),
        "mixture_11": (113, 114),
    }


def test_imagej_rounds_tsai_up_to_the_next_occupied_level():
    found = disagreements("tsai", "imagej")
    assert len(found) == 15
    for name, (t, theirs) in found.items():
        assert theirs == next(i for i in range(int(t) + 1, 256) if COUNTS[name][i])


def test_triangle_is_within_a_level_of_scikit_image():
    for name, counts in COUNTS.items():
        assert abs(ours("triangle", counts) - PEERS[name]["peers"]["triangle"]["skimage"]) <= 1


def test_our_row_of_the_published_table():
    h = published_histogram()
    assert tuple(h.counts) == COUNTS["table3"]
    row = [umbral.METHODS[name].function(h) for name in PUBLISHED_THRESHOLDS]
    assert row == [74, 98.5, 113, 126, 122, 117, 117, 64, 65, 124]


def ragged_histograms(count=40):
    """Short, with gaps and small counts, so that ties and missing answers are common."""
    random = np.random.RandomState(0)
    while count:
        size = random.randint(4, 24)
        counts = random.randint(1, 12, size) * (random.rand(size) < 0.7)
        if np.count_nonzero(counts) > 2:
            count -= 1
            yield tuple(counts.tolist())


@pytest.mark.parametrize(
    ("method", "parameters"),
    [
        *((name, {}) for name in OF_HISTOGRAMS),
        ("ramesh", {"error": "variance"}),
        ("ght", {"nu": 1e5, "tau": 9, "kappa": 3e4, "omega": 0.1}),
        ("ght", {"nu": 20, "tau": 2, "kappa": 30, "omega": 0.8}),
    ],
    ids=str,
)
def test_matches_a_plain_loop(method, parameters):
    for counts in [*COUNTS.values(), *ragged_histograms()]:
        expected = getattr(global_loops, method)(counts, **parameters)
        assert ours(method, counts, **parameters) == pytest.approx(expected), counts


@pytest.mark.parametrize(
    "parameters",
    [
        {},
        {"objects": "bright"},
        {"alpha": 0.4, "lam": 0, "window": 5, "min_share": 0.1},
        {"alpha": 2.5, "lam": 1},
        {"alpha": 1.5, "lam": 0.6, "window": 21, "min_share": 0, "objects": "bright"},
    ],
    ids=str,
)
def test_chen_li_matches_a_plain_loop(parameters):
    scene, coins = umbral.samples.cloudy_scene(3).image, umbral.samples.load("coins")
    for image in (scene[::14, ::14], coins[35:80:3, 20:70:3]):
        with warnings.catch_warnings(action="ignore", category=umbral.UmbralWarning):
            t = umbral.threshold_chen_li(image, **parameters)
        assert t == global_loops.chen_li(image.tolist(), **parameters)
