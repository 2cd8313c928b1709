"""The true masks that results are judged against, one for each picture and slice."""

import io
import os
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from umbral.core.pixels import Mask, usable
from umbral.files.read import read_picture
from umbral.messages import _
from umbral.teaching.drawing.arguments import as_picture, is_file
from umbral.teaching.explorer.source_image import SourceImage
from umbral.teaching.widgets.controls import Message, menu, row
from umbral.teaching.widgets.upload import UploadButton


class Truth(NamedTuple):
    """A true mask. Only a black and white file has a `color`, which is its object's."""

    name: str
    mask: Mask
    color: str | None = None


def read_truth(source: Any, subject: SourceImage) -> Truth:
    """An array is True or nonzero on the object. A file is black and white, or labels."""
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "truth")
    name = os.path.basename(str(path))
    drawn = read_picture(source).pixels if is_file(source) else as_picture(source)
    if drawn.shape != subject.image.shape:
        sizes = [f"{width} × {height}" for height, width in (drawn.shape, subject.image.shape)]
        text = _("The truth has {truth} pixels, but the picture has {picture}.")
        raise ValueError(text.format(truth=sizes[0], picture=sizes[1]))
    levels = np.where(usable(drawn), np.ma.getdata(drawn), np.float32(0))
    if not is_file(source):
        return Truth(name, levels != 0)
    if np.array_equal(drawn, subject.image):
        raise ValueError(_("{name} is the picture itself, not its truth.").format(name=name))
    position = (levels - levels.min()) / (np.ptp(levels) or 1)
    white, pure = position > 0.5, np.abs(position - 0.5) > 0.42
    if _are_labels(position):
        return Truth(name, position > 0)
    # JPEG or a soft brush leaves some gray, but most of each color is pure, and much is exact.
    exact = max(np.mean(position == 0), np.mean(position == 1))
    if exact > 0.25 and all(2 * np.sum(pure & side) >= np.sum(side) for side in (white, ~white)):
        is_black = white.mean() > 0.5  # The rarer color is taken for the object.
        return Truth(name, white ^ is_black, "black" if is_black else "white")
    text = _("{name} is a gray picture. A truth is black and white, or labels.")
    raise ValueError(text.format(name=name))


def _are_labels(position: Any) -> bool:
    """Labels are flat patches, of more than one level, on a background of the lowest."""
    left, right = position[:, :-1], position[:, 1:]
    inside = (left > 0) & (right > 0)
    lesser = (position > 0) & (position < 0.9)
    flat = np.sum(inside & (left == right)) > 0.8 * np.sum(inside)
    return bool(flat and np.mean(position == 0) > 0.1 and 10 * lesser.sum() > np.sum(position > 0))


class Truths:
    """A row of controls, and every truth given so far. It calls `changed` after a new one."""

    def __init__(self, changed: Callable[[], None], status: Message) -> None:
        self._changed, self._status = changed, status
        self._known: dict[tuple[str, int], Truth] = {}
        self._name = Message(layout={"margin": "2px 12px 2px 2px"})
        self._color = menu(_("Its object is"), [(_("black"), "black"), (_("white"), "white")])
        self._color.observe(self._pick_color, "value")
        self.upload = UploadButton(_("Upload a truth"), self._receive)
        self.row = row(self.upload, self._name, self._color)

    def add(self, source: Any, subject: SourceImage) -> None:
        """Read the truth of this slice of this picture."""
        self._known[subject.origin, subject.page] = read_truth(source, subject)

    def turn_to(self, subject: SourceImage) -> None:
        """Show the truth of another picture or slice."""
        self._subject, truth = subject, self._known.get((subject.origin, subject.page))
        truth = truth if truth and truth.mask.shape == subject.image.shape else None
        self.mask = truth.mask if truth else subject.truth
        self._color.layout.display = None if truth and truth.color else "none"
        if truth:
            self._color.value = truth.color or self._color.value
            self._name.say(_("Truth: {name}").format(name=truth.name))
        elif self._known and self.mask is None:
            self._name.say(_("No truth here. Each is kept with its own picture and slice."))
        else:
            self._name.say("")

    def _pick_color(self, change: Any) -> None:
        key = self._subject.origin, self._subject.page
        if (truth := self._known.get(key)) and truth.color not in (None, change["new"]):
            self._known[key] = Truth(truth.name, ~truth.mask, change["new"])
            self.turn_to(self._subject)
            self._changed()

    def _receive(self, file: io.BytesIO) -> None:
        try:
            self.add(file, self._subject)
        except (ValueError, MemoryError) as error:
            self._status.say(str(error) or _("There is not enough memory."), trouble=True)
        else:
            self.turn_to(self._subject)
            self._changed()
