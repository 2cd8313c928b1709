"""The pictures of lab 2, under their released name."""

from umbral.course.pages.pictures import (
    CROPS,
    LINES,
    TESTING,
    TUNING,
    Sure,
    manuscripts,
    photograph,
    sure,
)

__all__ = ["CROPS", "LINES", "TESTING", "TUNING", "Sure", "manuscripts", "photograph", "sure"]
