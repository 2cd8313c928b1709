"""Figures that the lessons on local methods share."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from umbral.course.wolf.figures import draw_numbers as draw_numbers
from umbral.scores import score
from umbral.teaching.drawing.everyday import show
from umbral.teaching.drawing.style import Figure


def show_scored(pictures: Mapping[str, Any], truth: Any, columns: int | None = None) -> Figure:
    """Show pictures and masks side by side, each mask with its F-measure against `truth`."""

    def titled(name: str, picture: Any) -> str:
        is_mask = np.asarray(picture).dtype == bool
        return f"{name}: F = {score(picture, truth).f_measure:.2f}" if is_mask else name

    return show({titled(name, picture): picture for name, picture in pictures.items()}, columns)
