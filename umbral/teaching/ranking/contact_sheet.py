"""`compare`: many methods on one picture."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from umbral.core.parameters import OBJECTS, settle
from umbral.files import read_image
from umbral.messages import _
from umbral.methods.catalog import METHODS, Method, apply_threshold, binarize, find
from umbral.scores import score
from umbral.teaching.drawing.arguments import as_picture, collected_warnings, is_file
from umbral.teaching.drawing.parts import draw_message, draw_picture, number
from umbral.teaching.drawing.style import WIDTH, Figure, new_figure


def compare(
    image: Any,
    methods: Iterable[str] | Mapping[str, Mapping[str, Any]] | None = None,
    truth: Any = None,
    *,
    objects: str = "dark",
) -> Figure:
    """Draw a contact sheet: the picture, and the mask that each method makes of it.

    Parameters
    ----------
    image : array or path
        A color picture is converted to gray.
    methods : list of str, or dict, optional
        Names in `METHODS`; by default all. A dict gives each name its parameters.
    truth : array of bool or path, optional
        The right mask, True on the object. Each result then shows its F-measure. In a file,
        the object has the shade that `objects` names: black ink for dark objects.
    objects : "dark" or "bright"

    Returns
    -------
    matplotlib.figure.Figure
        A method with no answer shows the reason in place of its mask.

    Examples
    --------
    >>> compare([[10, 200], [190, 20]], ["otsu", "sauvola"])
    <Figure: Input; Otsu, t = 104.5; Sauvola>
    """
    picture = as_picture(image)
    OBJECTS.check("objects", objects)
    names = METHODS if methods is None else [methods] if isinstance(methods, str) else methods
    runs = [(find(n), dict(methods[n]) if isinstance(methods, Mapping) else {}) for n in names]
    for method, parameters in runs:
        settle(method.parameters, parameters)
    shown = {_("Input"): picture}
    if truth is not None:
        truth = binarize(read_image(truth), objects=objects) if is_file(truth) else truth
        score(np.zeros(picture.shape, bool), truth)  # Refuses a truth that does not fit.
        shown[_("Ground truth")] = np.asarray(truth) != 0
    figure, axes = _sheet(len(shown) + len(runs), picture.shape)
    for ax, (title, pixels) in zip(axes, shown.items(), strict=False):
        draw_picture(ax, pixels, title)
    for ax, (method, parameters) in zip(axes[len(shown) :], runs, strict=True):
        _draw_result(ax, picture, method, parameters, objects, truth)
    figure.description = "; ".join(ax.get_title().replace("\n", ", ") for ax in axes)
    return figure


def _sheet(count: int, shape: tuple[int, ...]) -> tuple[Figure, list[Axes]]:
    tallness = min(max(shape[0] / shape[1], 0.4), 1.5)
    most = 5 if tallness > 0.7 and count > 8 else 4
    rows = math.ceil(count / most)
    columns = math.ceil(count / rows)
    panel = min(WIDTH / columns, 4, 3.2 / tallness)
    height = rows * (panel * tallness + 0.7)
    figure, axes = new_figure("", rows, columns, height=height, width=panel * columns)
    for ax in axes[count:]:
        ax.remove()
    return figure, axes[:count]


def _draw_result(
    ax: Axes,
    picture: NDArray[Any],
    method: Method,
    parameters: dict[str, Any],
    objects: str,
    truth: Any,
) -> None:
    facts = []
    try:
        with collected_warnings() as notes:
            if method.is_local:
                mask = binarize(picture, method.name, objects=objects, **parameters)
            else:
                t = method.threshold(picture, objects, **parameters)
                mask = apply_threshold(picture, t, objects)
                facts.append(f"t = {number(t)}")
    except ValueError as error:
        draw_message(ax, str(error), method.title, columns=34)
        ax.texts[0].set(fontsize=7, in_layout=False)
        return
    if truth is not None:
        facts.append(f"F = {score(mask, truth).f_measure:.3f}")
    draw_picture(ax, mask, "\n".join(filter(None, [method.title, ", ".join(facts)])))
    if notes:
        ax.set_xlabel("\n".join([ax.get_xlabel(), _("(doubtful: run binarize to see why)")]))
