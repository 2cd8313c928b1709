"""The teaching functions are lenient: they take file names and color pictures too."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.color import to_gray
from umbral.core.errors import UmbralWarning
from umbral.core.pixels import as_pixels, is_lazy
from umbral.files import read_image
from umbral.messages import _


def is_file(source: Any) -> bool:
    """Tell whether `source` is a path, the bytes of a file or an open file."""
    return isinstance(source, str | bytes | os.PathLike) or hasattr(source, "read")


def as_picture(source: Any) -> NDArray[Any]:
    """A 2-D gray array from a file, or from a gray or color array."""
    if is_file(source):
        return read_image(source)
    if is_lazy(source):
        raise TypeError(_("Only an image in memory can be drawn: pass image[::8, ::8].compute()."))
    if np.ndim(source) == 3 and np.shape(source)[-1] in (3, 4):
        source = to_gray(source)
    pixels = as_pixels(source)
    if pixels.ndim > 2:
        text = _("Only a 2-D picture can be drawn, not shape {shape}: pass a plane.")
        raise ValueError(text.format(shape=pixels.shape))
    return pixels if pixels.ndim == 2 else pixels[None]


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Gather the text of warnings, to be shown in place. The list fills as the block ends."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UmbralWarning)
        yield messages
    messages.extend(dict.fromkeys(str(warning.message) for warning in caught))
