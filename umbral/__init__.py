"""Image thresholding, small enough to read."""

from umbral.chroma.keyer import chroma_key
from umbral.chroma.matte import composite
from umbral.core.color import to_gray
from umbral.files import read_image, write_image
from umbral.scores import score

__all__ = ["chroma_key", "composite", "read_image", "score", "to_gray", "write_image"]
