"""The figure of each local method copes with any picture, and draws what the method did."""

import re

import numpy as np
import pytest

import umbral
from umbral.teaching.explain.case import LocalCase

NAMES = [name for name, method in umbral.METHODS.items() if method.is_local and name != "document"]
PAGE = umbral.samples.load("page")[:48, :90]
NOISE = np.random.RandomState(0).rand(*PAGE.shape)
AWKWARD = {
    "two pixels": ([[10, 200]], "dark"),
    "16-bit bright": (((255 - PAGE + NOISE) * 200).astype(np.uint16), "bright"),
    "float column": (((PAGE + NOISE) / 300)[:, :1], "dark"),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", AWKWARD)
@pytest.mark.parametrize("name", NAMES)
def test_the_figure_shows_the_mask(name, kind):
    image, objects = AWKWARD[kind]
    figure = umbral.explain(image, name, objects=objects)
    (panel,) = (ax for ax in figure.axes if ax.get_title().startswith("mask"))
    mask = umbral.binarize(image, name, objects=objects)
    np.testing.assert_array_equal(panel.images[0].get_array() == 0, mask)


@pytest.mark.parametrize("name", NAMES)
def test_a_flat_picture_is_drawn_with_one_warning(name):
    with pytest.warns(UserWarning, match="same level") as caught:
        umbral.explain(np.full((5, 5), 0.7), name).rendered()
    assert len(caught) == 1


@pytest.mark.parametrize("name", ["tiled_otsu", "yasuda", "kamel"])
def test_the_detail_of_a_large_picture_is_part_of_the_whole_result(name):
    image = np.tile(umbral.samples.load("page"), (5, 6))
    image[0, 0] = 0
    case = LocalCase.of(umbral.METHODS[name], image, "dark")
    top, bottom, left, right = map(int, re.findall(r"\d+", case.detail))
    expected = umbral.binarize(image, name)[top : bottom + 1, left : right + 1]
    assert expected.size < image.size / 2
    np.testing.assert_array_equal(case.stages["mask"], expected)
