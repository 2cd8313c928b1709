"""A slider's frames, and figures laid out for a projector."""

import json

import numpy as np
import pytest
from bs4 import BeautifulSoup
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

import umbral
from umbral.samples import degraded_page
from umbral.slides import projector
from umbral.slides.frames import MOST_FRAMES, write_frames
from umbral.teaching import live, show_histogram, tune
from umbral.teaching.widgets.sliders import Sliders


def played(sliders, folder, **options):
    html = write_frames(sliders, folder, "frames", **options)
    return json.loads(BeautifulSoup(html, "html.parser").div["data-frames"])


@pytest.mark.parametrize(
    "ranges",
    [
        {"a": (0, 254, 1, 50)},
        {"a": (0.002, 0.2, 0.002, 0.006)},
        {"a": (3, 301, 2, 31), "b": (0, 1, 0.05, 0)},
        {"a": ["x", "y", "z"], "b": (1, 10, 1, 3)},
        dict.fromkeys("abcde", (0, 100, 1, 37)),
    ],
)
def test_frames_are_few_and_show_what_their_labels_say(ranges, tmp_path):
    controls = live(lambda **_: show_histogram(np.eye(2)), **ranges).controls
    sliders = Sliders(controls, [], lambda **values: ([np.eye(2)], json.dumps([*values.values()])))
    data = played(sliders, tmp_path)
    assert 15 <= len(data["frames"]) == len(list(tmp_path.iterdir())) <= MOST_FRAMES + 1
    for key, frame in data["frames"].items():
        labels = [
            c["labels"][int(i)] for c, i in zip(data["controls"], key.split("-"), strict=True)
        ]
        values = json.loads(frame["caption"])
        assert labels == [v if isinstance(v, str) else f"{v:g}" for v in values]
    for control, given in zip(data["controls"], ranges.values(), strict=True):
        if isinstance(given, tuple):
            labels = [float(label) for label in control["labels"]]
            assert (labels[0], labels[-1], labels[control["start"]]) == (*given[:2], given[3])


def test_a_methods_frames_carry_its_score(tmp_path):
    page, truth = degraded_page(shape=(80, 120))
    data = played(tune(page, "sauvola", truth=truth, k=0.1), tmp_path, most=6)
    start = "-".join(str(control["start"]) for control in data["controls"])
    f = umbral.score(umbral.binarize_sauvola(page, k=0.1), truth).f_measure
    assert data["frames"][start]["caption"].endswith(f"F = {f:.3f}")
    assert Image.open(tmp_path / f"{start}.webp").width <= projector.WIDTH


def test_a_setting_that_fails_says_why(tmp_path):
    def draw(n):
        if n:
            raise ValueError("Too many.")
        return show_histogram(np.eye(2))

    frames = played(live(draw, n=(0, 1, 1, 0)), tmp_path)["frames"]
    assert frames["0"]["drawn"] and (frames["1"]["drawn"], frames["1"]["caption"]) == (
        False,
        "Too many.",
    )


def test_a_large_figure_with_small_type_is_laid_out_again():
    figure = Figure((14, 9), layout="constrained")
    figure.subplots().set_xlabel("small", fontsize=5)
    assert projector.projected(figure).size == (projector.WIDTH, projector.HEIGHT)
    assert min(text.get_fontsize() for text in figure.findobj(Text)) * figure.dpi / 72 >= 18
