"""What a question shows: sentences, tables and pictures, and their HTML."""

import base64
import io
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from umbral.messages import _


@dataclass(frozen=True)
class Table:
    rows: Sequence[Sequence[Any]]
    caption: str = ""
    headed: bool = False  # Whether each row starts with its name.


@dataclass(frozen=True)
class Picture:
    png: Callable[[], bytes]  # Drawn only for the variants that are kept.
    description: str
    width: int


Block = str | Table | Picture


def figures(value: Any) -> str:
    """A number as it is printed, with four significant digits or more, or a list of them."""
    if isinstance(value, list | tuple):
        return ", ".join(map(figures, value))
    if isinstance(value, float):
        places = 2 if abs(value) >= 100 else 4 if abs(value) >= 0.1 else 6
        return f"{round(value, places) + 0.0:f}".rstrip("0").rstrip(".").replace("-", "−")
    return str(value).replace("-", "−") if isinstance(value, int) else str(value)


def formula(template: str, *values: Any) -> str:
    """A line of working. It has only symbols, so it is not translated."""
    return template.format(*map(figures, values))


def rows(named: Mapping[str, Iterable[Any]]) -> Table:
    return Table([[name, *values] for name, values in named.items()], headed=True)


def histogram(counts: Sequence[int]) -> Table:
    return rows({_("level i"): range(len(counts)), _("count h(i)"): counts})


def squares(mask: NDArray[Any], caption: str = "") -> Table:
    """A mask in characters, because printers leave out a cell's color."""
    return Table([["■" if pixel else "·" for pixel in row] for row in mask], caption)


def bar_chart(counts: Sequence[int]) -> Picture:
    def png() -> bytes:
        from matplotlib.figure import Figure

        axes = (figure := Figure(figsize=(4.2, 2.1))).add_axes((0.13, 0.21, 0.85, 0.76))
        axes.bar(range(len(counts)), counts, color="0.55", zorder=2)
        axes.set(xticks=range(len(counts)), yticks=range(max(counts) + 2))
        axes.set(xlabel=_("level i"), ylabel=_("count h(i)"))
        axes.grid(axis="y")
        figure.savefig(file := io.BytesIO(), format="png", dpi=150, metadata={"Software": None})
        return file.getvalue()

    text = _("A histogram. From level 0 upward, the counts are {counts}.")
    return Picture(png, text.format(counts=figures(counts)), 380)


def image_and_mask(image: NDArray[Any], mask: NDArray[Any], description: str) -> Picture:
    def png() -> bytes:
        left, right = (np.pad(part, 1) for part in (image, np.where(mask, 0, 255)))
        both = np.hstack([left, np.full((len(left), 8), 255), right]).astype(np.uint8)
        Image.fromarray(both).save(file := io.BytesIO(), "PNG")
        return file.getvalue()

    return Picture(png, description, 460)


def inline(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()


def text_html(text: str) -> str:
    """Text, with the letter after an underscore as a subscript."""
    return re.sub(r"(?<=[σμk])_([A-Z])", r"<sub>\1</sub>", escape(text, quote=False))


def html(blocks: Iterable[Block], address: Callable[[bytes], str] = inline) -> str:
    """HTML that needs no style sheet. `address` stores a picture and says where it is."""
    parts = []
    for block in blocks:
        if isinstance(block, Table):
            parts.append(_table_html(block))
        elif isinstance(block, Picture):
            source, text = address(block.png()), escape(block.description)
            parts.append(f'<p><img src="{source}" alt="{text}" width="{block.width}"></p>')
        else:
            parts.append(f"<p>{text_html(block)}</p>")
    return "".join(parts)


def _table_html(table: Table) -> str:
    def cell(value: Any, is_name: bool) -> str:
        start, end = ('th scope="row"', "th") if is_name else ("td", "td")
        return f'<{start} style="padding:0 7px;min-width:1em">{text_html(figures(value))}</{end}>'

    lines = ("".join(cell(v, table.headed and not i) for i, v in enumerate(r)) for r in table.rows)
    caption = (
        table.caption and f'<caption style="caption-side:top">{escape(table.caption)}</caption>'
    )
    style = "border-collapse:collapse;text-align:center;margin:4px 16px 8px 0"
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f'<table border="1" style="{style}">{caption}{body}</table>'
