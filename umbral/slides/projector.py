"""A lesson's figure, laid out again so that its labels can be read from afar or on a phone."""

import io
import textwrap
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image, ImageOps

from umbral.teaching.drawing.previews import preview

WIDTH, HEIGHT = 1200, 480  # The room for a figure, in pixels of a 1280 × 720 slide.
DPI, SMALLEST = 144, 9  # So the smallest type, in points, is 18 of those pixels high.
_LETTER = 0.53  # The mean width of a letter, as a share of its height.


def projected(figure: Figure, sharpness: float = 1) -> Image.Image:
    """Draw a figure on a smaller sheet, where its type looks larger. This changes the figure."""
    width, height = figure.get_size_inches()
    growth = max(1, min(WIDTH / width, HEIGHT / height) / DPI)
    figure.set_size_inches(min(width * growth, WIDTH / DPI), min(height * growth, HEIGHT / DPI))
    if height > HEIGHT / DPI:  # What it loses in height, it may take in width.
        figure.set_figwidth(min(1.3 * width, WIDTH / DPI))
    figure.set_dpi(DPI * sharpness)
    if figure.get_layout_engine() is None and any(ax.get_subplotspec() for ax in figure.axes):
        figure.set_layout_engine("tight")
    for text in figure.findobj(Text):
        text.set_fontsize(max(SMALLEST, float(text.get_fontsize())))
    _wrap_labels(figure)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    needed = figure.get_tightbbox()
    if all(figure.bbox_inches.padded(0.02).contains(*corner) for corner in needed.corners()):
        return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    figure.set_layout_engine("none")  # Laid out again, the parts would move.
    figure.savefig(file := io.BytesIO(), format="png", dpi=figure.dpi, bbox_inches=needed)
    return Image.open(file).convert("RGB")


def side_by_side(pictures: list[Any]) -> Image.Image:
    """Pictures and masks of one shape, framed, in the room of a figure."""
    room, gap = (WIDTH // len(pictures) - 12, HEIGHT - 42), 12  # A caption goes below.
    panels = [ImageOps.contain(preview(picture).convert("RGB"), room) for picture in pictures]
    step = panels[0].width + gap
    sheet = Image.new("RGB", (step * len(panels) - gap + 2, panels[0].height + 2), "white")
    for i, panel in enumerate(panels):
        sheet.paste(ImageOps.expand(panel, 1, "gray"), (i * step, 0))
    return sheet


def _wrap_labels(figure: Figure) -> None:
    """Break each title and label that is longer than its panel's share of the sheet."""
    width, height = 72 * figure.get_size_inches()
    for ax in figure.axes:
        if (place := ax.get_subplotspec()) is None:
            continue
        grid = place.get_gridspec()
        widths, heights = np.array(grid.get_width_ratios()), np.array(grid.get_height_ratios())
        across = width * widths[list(place.colspan)].sum() / widths.sum()
        down = height * heights[list(place.rowspan)].sum() / heights.sum()
        for text, room in (ax.title, across), (ax.xaxis.label, across), (ax.yaxis.label, down):
            text.set_fontsize(min(11, float(text.get_fontsize())))
            letters = max(8, int(0.95 * room / (_LETTER * float(text.get_fontsize()))))
            if "$" not in text.get_text():
                lines = text.get_text().splitlines()
                wrapped = (textwrap.fill(line, letters, break_long_words=False) for line in lines)
                text.set_text("\n".join(wrapped))
