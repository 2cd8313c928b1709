"""`explain`, and the figure of each method's working.

Each module here lists its figures in ``WORKINGS``, by the method's name in the catalog.
"""

import importlib
import pkgutil
from functools import cache
from typing import Any

from umbral._engine.level_scale import regrouped
from umbral.core.counting import as_histogram
from umbral.core.errors import ThresholdError
from umbral.core.histogram import Histogram
from umbral.core.parameters import OBJECTS
from umbral.core.pixels import as_pixels
from umbral.messages import _
from umbral.methods.catalog import Method, find
from umbral.teaching.drawing.arguments import as_picture
from umbral.teaching.drawing.style import Figure
from umbral.teaching.explain.case import (
    GlobalCase,
    LocalCase,
    Working,
    draw_counts,
    global_figure,
)


def explain(
    image: Any, method: str = "otsu", *, objects: str = "dark", **parameters: Any
) -> Figure:
    """Draw how a method reaches its result: its criterion, its iterations or its stages.

    Parameters
    ----------
    image : array, path or Histogram
        A color picture is converted to gray. Most global methods take a histogram too.
    method : str
        A name in `METHODS`.
    objects : "dark" or "bright"
    **parameters
        The method's own.

    Returns
    -------
    matplotlib.figure.Figure
        A notebook displays it, and ``.savefig(path)`` saves it. If the method has no answer,
        the reason stands in place of the mask.

    Examples
    --------
    >>> explain(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]), "otsu")
    <Figure: Otsu: the maximum between-class variance; t = 2>
    """
    chosen = find(method)
    OBJECTS.check("objects", objects)
    source = image if isinstance(image, Histogram) else as_picture(image)
    values = {name: p.default for name, p in chosen.parameters.items()} | parameters
    if chosen.is_local:
        if isinstance(source, Histogram):
            message = _("{method} is a local method: it needs the image, not a Histogram.")
            raise TypeError(message.format(method=method))
        return workings()[method](LocalCase.of(chosen, source, objects, **parameters))
    case = _global_case(chosen, source, objects, values)
    if case.h.candidates.any():
        return workings()[method](case)
    figure, (ax,) = global_figure(case, _("a single level"), rows=1)
    draw_counts(ax, case)
    return figure


@cache
def workings() -> dict[str, Working]:
    """The figure of every method, by name."""
    names = (f"{__name__}.{module.name}" for module in pkgutil.iter_modules(__path__))
    tables = (getattr(importlib.import_module(name), "WORKINGS", {}) for name in names)
    return {method: draw for table in tables for method, draw in table.items()}


def _global_case(method: Method, source: Any, objects: str, values: dict[str, Any]) -> GlobalCase:
    try:
        t, reason = method.threshold(source, objects, **values), ""
    except ThresholdError as error:
        t, reason = None, str(error)
    h = as_histogram(source, values.get("bins"), values.get("mask"))
    image = None if isinstance(source, Histogram) else as_pixels(source, values.get("mask"))
    seen = regrouped(h) if method.family == "shape" else h
    return GlobalCase(method, image, objects, values, seen, t, reason)
