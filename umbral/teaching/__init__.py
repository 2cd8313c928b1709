"""Figures, widgets and exercise checks for the lessons."""

from umbral.teaching.checking import check
from umbral.teaching.drawing.everyday import plot, show, show_histogram, show_thresholds
from umbral.teaching.drawing.tables import table
from umbral.teaching.widgets.sliders import live, tune

__all__ = ["check", "live", "plot", "show", "show_histogram", "show_thresholds", "table", "tune"]
