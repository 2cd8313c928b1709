"""Image thresholding, small enough to read."""

from umbral.scores import score

__all__ = ["score"]
