"""What the controls ask for: a mask, a quick preview of it, and the Python that makes it."""

import math
import warnings
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from umbral.core.errors import UmbralWarning
from umbral.core.parameters import Number
from umbral.core.pixels import Mask
from umbral.messages import _
from umbral.methods.catalog import METHODS, apply_threshold, binarize
from umbral.teaching.explorer.source_image import SourceImage, quoted
from umbral.teaching.explorer.viewport import Box

MANUAL = "manual"
PREVIEW_PIXELS = 800_000
_LENGTHS = ("window", "tile", "stroke")  # The parameters that are measured in pixels.


class Outcome(NamedTuple):
    """The mask of the whole picture, or the reason why there is none."""

    mask: Mask | None
    t: float | None = None  # Of a global method.
    warnings: tuple[str, ...] = ()
    failure: str = ""
    causes: tuple[str, ...] = ()  # Of the warnings or the failure, as the library names them.
    keep: tuple[float, float] | None = None  # The levels that the warnings advise keeping.


class Settings(NamedTuple):
    """A method and its settings, for one picture."""

    subject: SourceImage
    method: str
    objects: str
    values: dict[str, Any]

    @property
    def is_local(self) -> bool:
        """Whether each pixel has a threshold of its own."""
        return self.method != MANUAL and METHODS[self.method].is_local

    @property
    def code(self) -> str:
        """The line of Python that gives the same mask."""
        line = self._assignment()
        return f"import numpy as np; {line}" if "np." in line else line

    def _assignment(self) -> str:
        image = self.subject.code
        if self.method == MANUAL:
            return f"mask = {self._comparison(image)}"
        keywords = {"objects": self.objects} | self.values
        given = (f"{k}={quoted(v) if isinstance(v, str) else v}" for k, v in keywords.items())
        return f"mask = umbral.binarize({image}, {quoted(self.method)}, {', '.join(given)})"

    def run(self) -> Outcome:
        """Threshold the whole picture."""
        image, t = self.subject.image, None
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", UmbralWarning)
                if self.is_local:
                    mask = binarize(image, self.method, objects=self.objects, **self.values)
                elif self.method == MANUAL:
                    t = self.values["t"]
                else:
                    t = METHODS[self.method].threshold(image, self.objects, **self.values)
            if t is not None:
                mask = apply_threshold(image, t, self.objects)
        except (ValueError, MemoryError) as error:
            failure = str(error) or _("There is not enough memory.")
            return Outcome(None, failure=failure, causes=(getattr(error, "cause", ""),))
        said = [warning.message for warning in caught]
        remedy = {k: v for one in said for k, v in getattr(one, "remedy", {}).items()}
        causes = tuple(getattr(one, "cause", "") for one in said)
        texts = tuple(dict.fromkeys(map(str, said)))
        return Outcome(mask, t, texts, "", causes, remedy.get("keep"))

    def preview(self, box: Box) -> Mask | None:
        """A local method's mask for a thinned copy of `box`, with its windows shrunk to match."""
        part = self.subject.image[box.rows, box.columns]
        step = math.ceil(math.sqrt(part.size / PREVIEW_PIXELS))
        values = dict(self.values)
        for name, (_default, kind) in METHODS[self.method].parameters.items():
            if name in _LENGTHS and isinstance(kind, Number) and values[name]:
                length = max(round(values[name] / step), 1)
                values[name] = max(length | 1, 3) if kind.odd else length
        thinned = replace(self.subject, image=part[::step, ::step].copy())
        return self._replace(subject=thinned, values=values).run().mask

    def _comparison(self, image: str) -> str:
        pixels, t = self.subject.image, self.values["t"]
        sign = "<=" if self.objects == "dark" else ">"
        if pixels.dtype.kind == "f" and pixels.itemsize < 8:  # NumPy would round t to match.
            image = f"({image}).astype(float)" if image[0] == "(" else f"{image}.astype(float)"
        if pixels.dtype.kind == "f" and np.isinf(pixels).any():
            return f"(np.ma.masked_invalid({image}) {sign} {t!r}).filled(False)"
        test = f"{image} {sign} {t!r}"
        return f"({test}).filled(False)" if np.ma.isMaskedArray(pixels) else test
