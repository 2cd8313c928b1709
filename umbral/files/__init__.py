"""Pictures from files and to files."""

from umbral.files.read import read_image
from umbral.files.write import write_image

__all__ = ["read_image", "write_image"]
