"""The explorer's histogram. It is written as SVG, since Matplotlib is too slow for a slider."""

import html
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.level_scale import bin_numbers
from umbral.core.histogram import Histogram
from umbral.core.pixels import Floats, Mask, usable
from umbral.messages import _
from umbral.teaching.drawing.parts import number
from umbral.teaching.drawing.style import BRIGHT, DARK, GRAY, INK, THRESHOLD

_LEFT, _RIGHT, _TOP, _BOTTOM = 24, 290, 40, 200  # The plot's frame, in a 300×240 picture.


def dark_fractions(h: Histogram, image: NDArray[Any], mask: Mask, objects: str) -> Floats:
    """For each level, the fraction of its pixels that a local method put in the dark class."""
    every = slice(None, None, math.ceil(math.sqrt(image.size / 2**16)))  # A sample is enough.
    sample, dark = image[every, every], mask[every, every] ^ (objects == "bright")
    known = usable(sample)
    levels = bin_numbers(h, sample)[known]
    seen = np.bincount(levels, minlength=len(h.counts))
    return np.bincount(levels, dark[known], len(h.counts)) / np.maximum(seen, 1)


def histogram_svg(
    h: Histogram,
    span: tuple[float, float],
    t: float | None = None,
    fractions: Floats | None = None,
    *,
    log: bool = False,
) -> bytes:
    """Draw `h`, split at a global threshold `t`, or by a local method's `dark_fractions`.

    The axis ends at the image's `span`, where the middles of wide bins would fall short of it.
    """
    # Only 8 bits have a last level that is worth showing when it is empty.
    end = len(h.counts) if h.levels[-1] == 255 else np.flatnonzero(h.counts)[-1] + 1
    heights = np.log1p(h.counts[:end]) if log else h.counts[:end]
    heights = heights / heights.max()
    if t is not None:
        fractions = (np.arange(len(heights)) <= h.index(t)).astype(np.float64)
    parts = [_bars(heights, GRAY if fractions is None else BRIGHT)]
    if fractions is not None:
        own = _("pixel ≤ its own t"), _("pixel > its own t")
        below, above = own if t is None else (_("pixel ≤ t"), _("pixel > t"))
        parts.append(_bars(heights * fractions[:end], DARK))
        parts.append(_text(_LEFT, 12, f"■ {below}", "start", DARK))
        parts.append(_text(_RIGHT, 12, f"■ {above}", "end", "#9C6C00"))
    if t is not None:
        x = _LEFT + (_RIGHT - _LEFT) * min((h.index(t) + 1) / end, 1)
        line = f"M{x:.1f} {_TOP - 4}V{_BOTTOM}"
        parts.append(f'<path d="{line}" stroke="{THRESHOLD}" stroke-width="2"/>')
        parts.append(_text(min(max(x, 50), 255), _TOP - 9, f"t = {number(t)}", "middle", THRESHOLD))
    counts = _("pixels (0 to {most:,})").format(most=h.counts.max())
    sideways = _text(-(_TOP + _BOTTOM) / 2, 16, counts, "middle")
    parts += [
        f'<path d="M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}" fill="none" stroke="{INK}"/>',
        _text(_LEFT, _BOTTOM + 16, number(min(h.levels[0], span[0])), "start"),
        _text(_RIGHT, _BOTTOM + 16, number(max(h.levels[end - 1], span[1])), "end"),
        _text((_LEFT + _RIGHT) / 2, _BOTTOM + 30, _("gray level"), "middle"),
        f'<g transform="rotate(-90)">{sideways}</g>',
    ]
    frame = 'viewBox="0 0 300 240" width="300" height="240" font-family="sans-serif" font-size="13"'
    paper = '<rect width="300" height="240" fill="white"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{paper}{"".join(parts)}</svg>'.encode()


def _bars(heights: Floats, color: str) -> str:
    step = (_RIGHT - _LEFT) / len(heights)
    tops = (_BOTTOM - heights * (_BOTTOM - _TOP)).tolist()
    outline = "".join(f"V{top:.1f}h{step:.4f}" for top in tops)
    return f'<path d="M{_LEFT} {_BOTTOM}{outline}V{_BOTTOM}z" fill="{color}"/>'


def _text(x: float, y: float, text: str, anchor: str, color: str = INK) -> str:
    text = html.escape(text)
    return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}" fill="{color}">{text}</text>'
