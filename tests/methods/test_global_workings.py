"""Each global method's figure shows the curve that it optimizes, whatever it is given."""

import numpy as np
import pytest

import umbral
from umbral import Histogram
from umbral.samples import cloudy_scene

pytestmark = pytest.mark.filterwarnings("error", "ignore::umbral.UmbralWarning")
GLOBAL = [name for name, method in umbral.METHODS.items() if not method.is_local]
SCENE = cloudy_scene().image[::3, ::3]
AWKWARD = {
    "two levels": np.array([[0, 1], [1, 1]], bool),
    "three levels": np.array([[3, 4, 5, 5]], np.uint16) * 1000,
    "16 bits": SCENE.astype(np.uint16) * 13 + np.arange(SCENE.shape[1], dtype=np.uint16),
    "negative floats with a hole": np.where(SCENE == 200, np.nan, SCENE * 1e-9 - 1e-7),
    "huge floats": SCENE * 1e200,
    "two bars": Histogram([3, 9]),
    "uneven fractional bars": Histogram([0.5, 3, 1, 0, 2, 0.1], [1, 2, 4, 8, 9, 20]),
}


@pytest.mark.parametrize("method", [name for name in GLOBAL if name != "otsu"])
def test_awkward_inputs_are_drawn(method):
    for kind, source in AWKWARD.items():
        if method == "chen_li" and isinstance(source, Histogram):
            with pytest.raises(TypeError, match="needs the image"):
                umbral.explain(source, method)
        elif method == "li" and kind.startswith("negative"):
            with pytest.raises(ValueError, match="true zero"):
                umbral.explain(source, method)
        else:
            figure = umbral.explain(source, method)
            assert figure.axes[-1].lines, kind
            if kind == "two levels":
                assert "t = " in figure.description and figure.rendered().width > 0


@pytest.mark.parametrize(
    ("method", "optimum", "parameters"),
    [
        *((name, np.nanargmax, {}) for name in ["rosenfeld", "triangle", "kapur", "li", "yen"]),
        *((name, np.nanargmin, {}) for name in ["ramesh", "kittler", "chen_li"]),
        ("ramesh", np.nanargmin, {"error": "variance"}),
        ("chen_li", np.nanargmin, {"alpha": 1.1, "lam": 0, "window": 5}),
        ("ght", np.nanargmax, {"nu": 1e4, "tau": 10}),
    ],
)
def test_the_drawn_curve_has_its_optimum_at_the_threshold(method, optimum, parameters):
    image = cloudy_scene().image.astype(np.uint16) * 257
    levels, curve = umbral.explain(image, method, **parameters).axes[-1].lines[0].get_data()
    assert levels[optimum(curve)] == umbral.METHODS[method].function(image, **parameters)


@pytest.mark.parametrize(
    ("method", "name"), [("prewitt_minimum", "gravel"), ("kittler_iterative", "grass")]
)
def test_no_answer_shows_the_working_so_far(method, name):
    figure = umbral.explain(umbral.samples.load(name), method)
    assert figure.description.endswith("no answer")
    assert len(figure.axes[-1].lines[0].get_xdata()) > 50
