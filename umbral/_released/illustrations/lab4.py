"""Lab 4's photographs and figures."""

from umbral.course.green_screen.photos import FILES, MARKS, inspect, marked, photograph, show_marks
from umbral.course.green_screen.photos import scores as shares

__all__ = ["FILES", "MARKS", "inspect", "marked", "photograph", "shares", "show_marks"]
