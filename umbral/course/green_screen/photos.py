"""Lab 4's photographs, the rectangles marked on them, and the figures for inspecting a key."""

from typing import Any

import numpy as np
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from umbral.chroma.matte import Matte, over
from umbral.files import read_image
from umbral.messages import _
from umbral.samples import field
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import Figure, new_figure

Array = NDArray[Any]
FILES = {"wrinkles": "wrinkles.png", "armor": "armor.jpg", "hair": "hair.jpg"}

# Model-labelled rectangles, as top, bottom, left and right. "screen" is all that must go.
MARKS = {
    "wrinkles": {
        "screen": [
            (0, 360, 0, 185),
            (0, 50, 185, 490),
            (0, 360, 490, 640),
            (50, 140, 185, 280),
            (50, 140, 375, 490),
            (290, 320, 245, 262),
            (300, 340, 412, 432),
        ],
        "subject": [
            (75, 140, 308, 350),
            (190, 360, 285, 390),
            (215, 255, 245, 285),
            (215, 250, 390, 425),
            (300, 320, 212, 226),
            (305, 330, 455, 464),
        ],
    },
    "armor": {
        "screen": [(0, 838, 0, 480), (0, 838, 860, 1500), (0, 130, 640, 860)],
        "subject": [(190, 250, 620, 680), (490, 620, 610, 720), (270, 320, 705, 750)],
        "beside him": [(720, 755, 600, 685), (400, 470, 530, 562), (150, 190, 585, 600)],
        "blade": [(98, 102, 585, 589), (248, 252, 551, 555)],
        "breastplate": [(345, 445, 635, 700)],
    },
    "hair": {
        "screen": [(0, 90, 1130, 1200), (90, 190, 1170, 1200)],
        "subject": [(0, 800, 0, 900), (500, 700, 900, 1020)],
        "wisps": [(20, 160, 990, 1070), (160, 330, 1040, 1130)],
    },
}


def photograph(name: str) -> Array:
    """One of the three photographs, as floats from 0 to 1."""
    return read_image(field.fetch("screens") / FILES[name], color=True) / np.float32(255)


def marked(name: str, part: str, values: Array) -> Array:
    """The `values` inside the rectangles of this `part` of a photograph, one row a pixel."""
    pieces = (values[top:bottom, left:right] for top, bottom, left, right in MARKS[name][part])
    return np.concatenate([piece.reshape(-1, *values.shape[2:]) for piece in pieces])


def scores(name: str, alpha: Array) -> dict[str, float]:
    """How much of the marked screen is clear, and how much of the marked subject is solid."""
    return {
        "clear": float((marked(name, "screen", alpha) < 0.05).mean()),
        "solid": float((marked(name, "subject", alpha) > 0.95).mean()),
    }


def show_marks(name: str) -> Figure:
    """A photograph with its rectangles, on axes that give rows and columns."""
    figure, (ax,) = new_figure(_("{name}, and its marked rectangles").format(name=name), height=5)
    ax.imshow(photograph(name))
    looks = [("white", "--"), ("yellow", "-"), ("cyan", ":"), ("red", "-"), ("magenta", "-.")]
    for (part, boxes), (color, line) in zip(MARKS[name].items(), looks, strict=False):
        # The screen's rectangles touch each other and the frame. A gap shows which side is in.
        gap = 0.005 * ax.get_xlim()[1] if part == "screen" else 0
        for top, bottom, left, right in boxes:
            size = right - left - 2 * gap, bottom - top - 2 * gap
            box = Rectangle((left + gap, top + gap), *size, fill=False, ec=color, ls=line)
            ax.add_patch(box).set_linewidth(1.8)
        box.set_label(part)
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), facecolor="#999999", frameon=True)
    ax.set(xlabel=_("column"), ylabel=_("row"))
    return figure


def inspect(alpha: Array, color: Array, part: tuple[slice, slice] = np.s_[:, :]) -> Figure:
    """A matte's alpha, and its composite over black, white and magenta. `part` zooms in."""
    whole = Matte.checked(Matte(alpha, color))
    matte = Matte(whole.alpha[part], whole.foreground[part])
    rows, columns = matte.alpha.shape
    grid, height = ((2, 2), 9 * rows / columns + 0.7) if columns > rows else ((1, 4), 4.6)
    figure, axes = new_figure(
        _("alpha, and the key over black, white and magenta"), *grid, height=height
    )
    draw_picture(axes[0], np.rint(255 * matte.alpha).astype(np.uint8), _("Alpha (white = subject)"))
    grounds = {
        _("Over black"): (0, 0, 0),
        _("Over white"): (1, 1, 1),
        _("Over magenta"): (0.9, 0.1, 0.8),
    }
    for ax, (name, ground) in zip(axes[1:], grounds.items(), strict=True):
        draw_picture(ax, over(matte, np.array(ground, np.float32)).clip(0, 1), name)
    return figure
