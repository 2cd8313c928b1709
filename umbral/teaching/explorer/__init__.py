"""The explorer: any method on any picture, in a notebook."""

from typing import Any

from umbral.teaching.explorer.app import Explorer
from umbral.teaching.explorer.source_image import given, sample


def explore(image: Any = None, *, truth: Any = None) -> Explorer:
    """Open the explorer: choose a picture and a method, move the sliders, save the mask.

    Parameters
    ----------
    image : array or path, optional
        The picture to start with. Menus choose its channel, and the slice of a stack.
    truth : array or path, optional
        Its true mask, to show the errors against. An array is True on the object.

    Returns
    -------
    widget
        End a notebook cell with it to show it. Its ``mask`` is the current result at full
        size (None if there is none), and its ``code`` is the Python that reproduces that.
        Its ``close()`` frees the pictures, as running its cell again does.

    Examples
    --------
    >>> explore().code
    'mask = umbral.binarize(umbral.samples.load("coins"), "otsu", objects="bright")'
    """
    return Explorer(sample("coins") if image is None else given(image), truth)
