"""Thresholding each slice of a stack alone."""

from collections.abc import Callable
from typing import Any

import numpy as np

from umbral.core.errors import UmbralWarning, held_warnings, warn
from umbral.core.pixels import Pixels, as_pixels, channel_advice, is_lazy, labeled_like, usable
from umbral.messages import _, ngettext


def slice_by_slice(binarize: Callable[..., Pixels], stack: Any, options: dict[str, Any]) -> Pixels:
    """Apply `binarize` to each plane of the last two axes, with one warning for each cause.

    A warning has the numbers of the first slice that it names.
    """
    pixels = as_pixels(stack, options.pop("mask", None))
    if pixels.ndim > 2 and pixels.shape[-1] <= 4 and (advice := channel_advice(pixels.shape)):
        raise ValueError(advice)
    if pixels.ndim < 3:
        return labeled_like(stack, binarize(pixels, **options))
    masks, doubts = [], dict[str, list[tuple[str, UmbralWarning]]]()
    for at in np.ndindex(pixels.shape[:-2]):
        plane, number = pixels[at], str(at if len(at) > 1 else at[0])
        with held_warnings() as held:
            try:
                empty = not is_lazy(plane) and not usable(plane).any()
                masks.append(usable(plane) if empty else binarize(plane, **options))
            except ValueError as error:
                message = _("In slice {number}: {error}").format(number=number, error=error)
                raise type(error)(message) from None
        for warning in held:
            doubts.setdefault(warning.cause, []).append((number, warning))
    for found in doubts.values():
        numbers, first = ", ".join(number for number, _warning in found), found[0][1]
        message = ngettext(
            "In slice {numbers}: {warning}",
            "In slices {numbers}: {warning}",
            len(found),
        )
        warn(
            UmbralWarning(
                message.format(numbers=numbers, warning=first), first.cause, **first.remedy
            )
        )
    return labeled_like(stack, np.stack(masks).reshape(pixels.shape))
