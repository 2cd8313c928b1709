"""The explorer as a notebook sees it: a widget with a mask, a line of code, and an end."""

import zlib
from typing import Any

import numpy as np

from umbral.core.pixels import Mask
from umbral.teaching.explorer.source_image import SourceImage
from umbral.teaching.explorer.workbench import Workbench
from umbral.teaching.widgets.base import App
from umbral.teaching.widgets.closing import close_on_rerun, close_tree


class Explorer(App):
    """Menus and messages above; the input, its histogram and the result; the code below."""

    _bench: Workbench | None = None
    _packed: tuple[bytes, tuple[int, ...]] | None = None  # A closed explorer's mask.

    def __init__(self, subject: SourceImage, truth: Any = None) -> None:
        self._bench = Workbench(subject, truth)
        super().__init__(self._bench.parts)
        self.add_class("umbral-explorer")
        close_on_rerun(self)

    @property
    def mask(self) -> Mask | None:
        """The current result at full size, or None if there is none."""
        if self._bench is not None:
            return self._bench.settled().mask
        if self._packed is None:
            return None
        bits, shape = np.frombuffer(zlib.decompress(self._packed[0]), np.uint8), self._packed[1]
        return np.unpackbits(bits, count=shape[0] * shape[1]).reshape(shape).view(bool)

    @property
    def code(self) -> str:
        """The line of Python that reproduces `mask`."""
        return self._last_code if self._bench is None else self._bench.settings.code

    def close(self) -> None:
        """Take the explorer off the page and free its pictures. `mask` and `code` remain."""
        if self._bench is not None:
            if (mask := self.mask) is not None:
                self._packed = zlib.compress(np.packbits(mask).tobytes(), 1), mask.shape
            bench, self._last_code, self._bench = self._bench, self.code, None
            close_tree(self)
            bench.release()
