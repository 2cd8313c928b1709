"""Which part of a picture is in sight, and how large it is on the screen."""

from dataclasses import dataclass
from typing import NamedTuple

ZOOMS = (0.125, 0.25, 0.5, 1, 2, 4, 8, 16)
_MOST_FIT = 16  # Screen pixels to one of a tiny picture's.


class Box(NamedTuple):
    """A rectangle of a picture's pixels."""

    left: int
    top: int
    width: int
    height: int

    @property
    def rows(self) -> slice:
        """Its rows, as an index."""
        return slice(self.top, self.top + self.height)

    @property
    def columns(self) -> slice:
        """Its columns, as an index."""
        return slice(self.left, self.left + self.width)


@dataclass
class Viewport:
    """A frame on the screen, held over a picture. A `zoom` of 0 fits the whole picture in."""

    shape: tuple[int, ...] = (1, 1)
    zoom: float = 0
    x: float = 0.5  # The middle of the frame, as fractions of the picture's width and height.
    y: float = 0.5
    width: int = 640  # The room that the page has, until a browser says otherwise.
    tallest: int = 860
    density: float = 1  # The screen's own pixels to each of the page's.

    @property
    def fit(self) -> float:
        """The scale at which the whole picture fills the frame."""
        return min(self.width / self.shape[1], self.tallest / self.shape[0], _MOST_FIT)

    @property
    def scale(self) -> float:
        """How many of the page's pixels one of the picture's takes."""
        return self.zoom or self.fit

    @property
    def box(self) -> Box:
        """The pixels in sight."""
        rows, columns = self.shape
        if not self.zoom:
            return Box(0, 0, columns, rows)
        tall = max(rows * self.fit, min(self.width * 0.6, self.tallest))
        width = min(columns, max(1, int(self.width / self.zoom)))
        height = min(rows, max(1, int(tall / self.zoom)))
        left = min(max(round(self.x * columns - width / 2), 0), columns - width)
        top = min(max(round(self.y * rows - height / 2), 0), rows - height)
        return Box(left, top, width, height)

    def size(self, scale: float) -> tuple[int, int]:
        """The width and height of the pixels in sight, at a scale."""
        return max(1, round(self.box.width * scale)), max(1, round(self.box.height * scale))

    def sharpest(self, scale: float) -> float:
        """The scale to draw at, so that a dense screen shows all the detail that it can."""
        return max(scale, min(scale * self.density, 1))

    def point(self, across: float, down: float) -> tuple[float, float]:
        """Turn fractions of the frame into fractions of the picture."""
        box, (rows, columns) = self.box, self.shape
        return (box.left + across * box.width) / columns, (box.top + down * box.height) / rows

    def move(self, start: tuple[float, float], across: float, down: float) -> None:
        """Put the frame's middle so many frames away from `start`."""
        box, (rows, columns) = self.box, self.shape
        self.x, self.y = (
            start[0] + across * box.width / columns,
            start[1] + down * box.height / rows,
        )

    def zoom_at(self, zoom: float, across: float = 0.5, down: float = 0.5) -> None:
        """Change the zoom, and keep the same pixel under this point of the frame."""
        held, self.zoom = self.point(across, down), zoom
        self.move(held, 0.5 - across, 0.5 - down)

    def next_zoom(self, closer: bool) -> float:
        """One step in, or one step out as far as the whole picture."""
        if closer:
            return next((zoom for zoom in ZOOMS if zoom > 1.1 * self.scale), ZOOMS[-1])
        return max((zoom for zoom in ZOOMS if self.fit < zoom < self.scale), default=0)
