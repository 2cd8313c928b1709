"""Exercises of lab 2."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from umbral._released.illustrations.lab2 import (
    LINES,
    TESTING,
    TUNING,
    manuscripts,
    photograph,
    sure,
)
from umbral.core.pixels import Mask
from umbral.scores import score
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Goal,
    Mistake,
    Verdict,
    as_mask,
    call,
    in_parts,
    same,
)

_MOST_SPECKS = 0.05  # Percent of the sure paper.
_FOLLOW_THE_LIGHT = "The threshold must follow the light."
_COMPARE_CHANNELS = "Compare two channels. Subtract them as floats: bytes wrap around below 0."


def _f_measures(clean: Any, names: Iterable[str]) -> list[float]:
    return [
        score(_ink(call(clean, page), page.shape), truth).f_measure
        for page, truth in manuscripts(names).values()
    ]


def _ink(value: Any, shape: tuple[int, ...]) -> Mask:
    mask = as_mask(value, shape)
    if mask.mean() > 0.75:
        raise Mistake("Most of the page is marked. The mask should be True on the ink.")
    return mask


def _report(answer: Any) -> Verdict:
    """Any pipeline will do, if its scores are reported truly."""
    clean, *told = answer
    found: dict[tuple[str, ...], list[float]] = {}

    def measure(function: Any) -> float:
        found.update({names: _f_measures(function, names) for names in (TESTING, TUNING)})
        return 0

    if (verdict := Goal(measure, "", "Pass your function from L2.2.")(clean)).status != "right":
        return verdict
    test, tuning = ((float(np.mean(f)), min(f)) for f in found.values())
    if same(told, test, 0.006, "share"):
        return Verdict("right", f"Mean F {test[0]:.3f}, and {test[1]:.3f} on the worst page.")
    if same(told, tuning, 0.006, "share"):
        return Verdict("wrong", "Those are its scores on the tuning pages. Use `testing`.")
    return Verdict("wrong", "Score each page of `testing`, then give the mean F and the lowest.")


def _specks(mask: Mask, name: str) -> float:
    return 100 * float(mask[sure(name).paper].mean())


def _require_clean_paper(mask: Mask, name: str, flooded: str = _FOLLOW_THE_LIGHT) -> None:
    if any(np.array_equal(mask, given) for given in (sure(name).ink, ~sure(name).paper)):
        raise Mistake("That is the check's own rough truth. Make your mask from the picture.")
    if (specks := round(_specks(mask, name), 3)) > _MOST_SPECKS:
        advice = flooded if specks > 5 else "Ask for more contrast."
        raise Mistake(
            f"{specks:.3f}% of the sure paper is marked, and {_MOST_SPECKS}% is allowed. {advice}"
        )


def _kept(mask: Mask, ink: Mask) -> float:
    return 100 * float(mask[ink].mean())


def _thirds(read: Any) -> dict[str, float]:
    book = photograph("thesis")
    mask = _ink(call(read, book), book.shape)
    _require_clean_paper(mask, "thesis")
    parts = (np.array_split(whole, 3, axis=1) for whole in (mask, sure("thesis").ink))
    return dict(zip(["left", "middle", "right"], map(_kept, *parts), strict=True))


_THESIS = Goal(
    _thirds,
    "Percent of the sure ink kept",
    "Zoom in on a letter. How wide is its stroke here, and how wide is your window?",
    at_least=99,
    digits=1,
)


def _book(read: Any) -> Verdict:
    """Judge on the thesis, then report on a book that had no say."""
    verdict = _THESIS(read)
    if verdict.status != "right":
        return verdict
    other = photograph("cookbook")
    try:
        mask = as_mask(call(read, other), other.shape)
    except Mistake as mistake:
        return Verdict("wrong", f"It serves this picture, but not one of another size. {mistake}")
    kept, specks = _kept(mask, sure("cookbook").ink), _specks(mask, "cookbook")
    report = (
        f"On the cookbook it keeps {kept:.1f}% of the ink and marks {specks:.3f}% of the paper."
    )
    return Verdict("right", f"{verdict.message}\n{report}")


def _lines(answer: Any, flooded: str = _FOLLOW_THE_LIGHT) -> dict[str, float]:
    ink = sure("graph_paper").ink
    mask = _ink(answer, ink.shape)
    _require_clean_paper(mask, "graph_paper", flooded)
    return {name: _kept(mask[a:b], ink[a:b]) for name, (a, b) in LINES.items()}


def _red_alone(answer: Any) -> float:
    kept = _lines(answer, _COMPARE_CHANNELS)
    red = kept.pop("red pen")
    if others := [name for name, share in kept.items() if share > 2]:
        raise Mistake(f"These are marked too: {', '.join(others)}. What has only the red pen?")
    return red


def _saved(path: Any) -> float:
    if not isinstance(path, str | os.PathLike) or not Path(path).is_file():
        raise Mistake("Give the name of the file that you wrote, in quotes.")
    with Image.open(path) as file:
        if file.mode != "1":
            raise Mistake("The file has more than one bit a pixel. See write_image's `bits`.")
        if not np.allclose(np.asarray(file.info.get("dpi", 0), float), 300, atol=1):
            raise Mistake("The file does not hold the scan's resolution. See write_image's `dpi`.")
        black = ~np.asarray(file)
    if black.mean() > 0.5:
        raise Mistake("That is white ink on black paper. True is written as white, so use ~mask.")
    return min(_lines(black).values())


EXERCISES: dict[str, Exercise] = {
    "L2.1": in_parts(
        a=Choice(
            "uneven paper",
            {
                "pale ink": "Pale ink would be missed, in blue. These are false alarms.",
                "small window": "Otsu has no window.",
            },
        ),
        b=Choice(
            "small window",
            {
                "pale ink": "The misses are in the middle of the blackest strokes.",
                "uneven paper": "The paper has hardly a false alarm. Where are the misses?",
            },
        ),
        c=Choice(
            "pale ink",
            {
                "uneven paper": "The paper is clean. Compare the lost line with its neighbors.",
                "small window": "Otsu has no window, and these strokes are thin.",
            },
        ),
    ),
    "L2.2": Goal(
        lambda clean: float(np.mean(_f_measures(clean, TUNING))),
        "Mean F on the tuning pages",
        "Stains are the largest trouble, so take the paper away before you threshold. If you "
        "have, try other windows: a wide one lets the stains back in.",
        at_least=0.85,
    ),
    "L2.3": _report,
    "L2.4": _book,
    "L2.5": Answer(
        "red",
        'Answer with one of "red", "green", "blue".',
        [
            (form, f"Red ink absorbs {color} light, so it is dark there.")
            for number, color in [(1, "green"), (2, "blue")]
            for form in (number, color)
        ],
        "Ink vanishes in the channel that it reflects as well as the paper does.",
        also=[0],
    ),
    "L2.6": Goal(
        _lines,
        "Percent of the sure ink kept",
        "A hollow marker needs a wider window. A weak colored pen needs another channel.",
        at_least=99,
        digits=1,
    ),
    "L2.7": Goal(
        _red_alone,
        "Percent of the red pen kept",
        _COMPARE_CHANNELS,
        at_least=90,
        digits=1,
    ),
    "L2.8": Goal(
        _saved,
        "Percent of the weakest line in the file",
        "The format is right. Save the mask that passed L2.6.",
        at_least=90,
        praise="An OCR program can take it from here.",
        digits=1,
    ),
}
