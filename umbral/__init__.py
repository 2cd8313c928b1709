"""Image thresholding, small enough to read."""

from umbral.core.color import to_gray
from umbral.files import read_image, write_image
from umbral.scores import score

__all__ = ["read_image", "score", "to_gray", "write_image"]
