"""The one look of every figure. The colors are Okabe and Ito's, safe for color-blind readers."""

import io
from typing import Any

import matplotlib.figure
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.transforms import Bbox
from PIL import Image

BLUE, ORANGE, GREEN, RED, PURPLE, SKY = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
)
GRAY, INK = "#9A9A9A", "#1A1A1A"
DARK, BRIGHT, THRESHOLD = BLUE, ORANGE, RED  # The two classes, and the line between them.
CURVES = (GREEN, PURPLE, INK, SKY)  # For whatever is not a class.
WIDTH = 10  # Inches: at 90 dots each, a figure fits a notebook on a laptop.
_PNG_LIMIT = 90_000  # Bytes. A figure beyond this holds a photograph, and is stored as JPEG.


class Figure(matplotlib.figure.Figure):
    """A Matplotlib figure that shows itself in a notebook, and can describe itself in words."""

    description = "A figure"

    def __repr__(self) -> str:
        return f"<Figure: {self.description}>"

    def rendered(self) -> Image.Image:
        """Draw the figure, on a larger sheet if a label would be cut off."""
        canvas = FigureCanvasAgg(self)
        canvas.draw()
        # The layout misjudges only around pictures, whose proportions it cannot change.
        parts = [*self.legends, *(ax for ax in self.axes if ax.images)]
        sheet = Bbox.union([self.bbox, *filter(None, (part.get_tightbbox() for part in parts))])
        if sheet.bounds == self.bbox.bounds:
            return Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
        self.set_layout_engine("none")  # Laid out again, the parts would move.
        file = io.BytesIO()
        inches = sheet.padded(3).transformed(self.dpi_scale_trans.inverted())
        self.savefig(file, format="png", dpi=self.dpi, bbox_inches=inches)
        return Image.open(file)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, bytes], dict[str, Any]]:
        picture = self.rendered().convert("RGB")
        kind, data = "image/png", encode(picture, "PNG")
        if len(data) > _PNG_LIMIT:
            jpeg = encode(picture, "JPEG", quality=85, subsampling=0)
            kind, data = ("image/jpeg", jpeg) if len(jpeg) < len(data) else (kind, data)
        return {kind: data}, {kind: {"alt": self.description}}


def encode(picture: Image.Image, kind: str, **options: Any) -> bytes:
    """The bytes of a picture file."""
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def blank_figure(description: str, height: float = 3.4, width: float = WIDTH) -> Figure:
    """A figure with no axes yet. `description` stands in for it wherever it cannot be seen."""
    figure = Figure(figsize=(width, height), dpi=90, layout="constrained")
    figure.description = description
    return figure


def new_figure(
    description: str,
    rows: int = 1,
    columns: int = 1,
    *,
    height: float = 3.4,
    width: float = WIDTH,
    **grid: Any,
) -> tuple[Figure, list[Axes]]:
    """A figure and a flat list of its axes. Further options go to `Figure.subplots`."""
    figure = blank_figure(description, height, width)
    return figure, [tidy(ax) for ax in figure.subplots(rows, columns, squeeze=False, **grid).flat]


def tidy(ax: Axes) -> Axes:
    """Give axes the course's look."""
    ax.spines[["top", "right"]].set_visible(False)
    ax.set_prop_cycle(color=CURVES)
    return ax
