"""The figures of global methods are scaled and labeled so that what matters can be seen."""

import pytest

import umbral
from umbral import samples


def axes_labeled(figure, start):
    (ax,) = [ax for ax in figure.axes if ax.get_ylabel().startswith(start)]
    return ax


@pytest.mark.parametrize("method", ["kapur", "yen"])
@pytest.mark.parametrize(("picture", "scale"), [("flaw", "log"), ("camera", "linear")])
def test_a_faint_class_gets_a_log_axis(method, picture, scale):
    flaw = samples.mixture_scene(5, share=0.005, dark=(80, 12), bright=(150, 14)).image
    figure = umbral.explain(flaw if picture == "flaw" else samples.load(picture), method)
    assert axes_labeled(figure, "pixels").get_yscale() == scale


def test_the_last_small_moves_of_a_walk_can_be_told_from_zero():
    low, high = axes_labeled(umbral.explain(samples.load("clock"), "ridler"), "change").get_ylim()
    assert low < 0 and high > 1 and high - low < 15


def test_the_label_of_a_mean_near_black_stays_inside_the_axes():
    figure = umbral.explain(samples.load("hubble_deep_field")[:240, :320], "li")
    figure.draw_without_rendering()
    ax = axes_labeled(figure, "pixels")
    (label,) = [text for text in ax.texts if text.get_text().startswith("μ₀")]
    assert label.get_window_extent().x0 >= ax.get_window_extent().x0
