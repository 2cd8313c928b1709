"""Figures, widgets and exercise checks for the lessons."""

from umbral.teaching.checking import check
from umbral.teaching.drawing.everyday import plot, show, show_histogram, show_thresholds
from umbral.teaching.drawing.tables import table
from umbral.teaching.progress_report import progress
from umbral.teaching.widgets.sliders import live, tune

__all__ = [
    "check",
    "live",
    "plot",
    "progress",
    "show",
    "show_histogram",
    "show_thresholds",
    "table",
    "tune",
]
