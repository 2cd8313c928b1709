"""The contact sheet, and what `explain` promises of every method."""

import numpy as np
import pytest

import umbral
from umbral.teaching.explain import workings

IMAGE = np.array([[10, 200, 190], [210, 20, 205]], np.uint8)


def test_every_method_has_a_figure_of_its_working():
    assert workings().keys() == umbral.METHODS.keys()


def test_a_sheet_shows_each_mask_with_its_score():
    truth = np.array([[1, 0, 0], [0, 1, 1]], bool)
    axes = umbral.compare(IMAGE, ["otsu"], truth).axes
    assert [ax.get_title() for ax in axes] == [
        "Input",
        "Ground truth",
        "Otsu\nt = 104.5, F = 0.800",
    ]
    assert np.array_equal(axes[2].images[0].get_array() == 0, IMAGE < 100)


def test_files_serve_for_the_picture_and_for_a_truth_in_black_ink(tmp_path):
    umbral.write_image(tmp_path / "page.png", np.dstack([IMAGE] * 3))
    umbral.write_image(tmp_path / "truth.png", IMAGE > 100)
    assert "F = 1.000" in repr(
        umbral.compare(tmp_path / "page.png", "otsu", tmp_path / "truth.png")
    )


def test_a_misspelled_method_or_parameter_is_refused():
    with pytest.raises(ValueError, match="Did you mean 'otsu'"):
        umbral.compare(IMAGE, ["ostu"])
    with pytest.raises(TypeError, match="Did you mean 'window'"):
        umbral.compare(IMAGE, {"sauvola": {"windw": 3}})
