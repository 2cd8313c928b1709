"""Image thresholding, small enough to read."""

from umbral.core.color import to_gray
from umbral.scores import score

__all__ = ["score", "to_gray"]
