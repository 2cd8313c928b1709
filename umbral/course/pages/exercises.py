"""The judges of lab 2."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from umbral.core.pixels import Mask
from umbral.course.pages.pictures import LINES, TESTING, TUNING, manuscripts, photograph, sure
from umbral.messages import _
from umbral.methods.local.document import binarize_document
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
_BOLDEST = 1.6  # The area of a book's mask, over that of its sure ink.
_FOLLOW_THE_LIGHT = _("The threshold must follow the light.")
_COMPARE_CHANNELS = _("Compare two channels. Subtract them as floats: bytes wrap around below 0.")
_KEPT = _("Percent of the sure ink kept")


def _f_measures(clean: Any, names: Iterable[str]) -> list[float]:
    return [
        score(_ink(call(clean, page), page.shape), truth).f_measure
        for page, truth in manuscripts(names).values()
    ]


def _ink(value: Any, shape: tuple[int, ...]) -> Mask:
    mask = as_mask(value, shape)
    if mask.mean() > 0.75:
        raise Mistake(_("Most of the page is marked. The mask should be True on the ink."))
    return mask


def _on_training_pages(clean: Any) -> float:
    ((page, _truth),) = manuscripts(TUNING[-1:]).values()
    code = getattr(clean, "__code__", None)
    named = code is not None and (
        "binarize_document" in code.co_names or "document" in code.co_consts
    )
    if named or np.array_equal(_ink(call(clean, page), page.shape), binarize_document(page)):
        raise Mistake(_("The document method was tuned on the test pages. Write your own steps."))
    f = float(np.mean(_f_measures(clean, TUNING)))
    if f < 0.5:
        raise Mistake(
            _(
                "The mean F is only {f:.2f}. Look at a mask. Convert the page to float before you "
                "add, subtract or multiply, because uint8 overflows."
            ).format(f=f)
        )
    return f


def _report(answer: Any) -> Verdict:
    """Any pipeline will do, if its scores are reported truly."""
    clean, *told = answer
    found: dict[tuple[str, ...], list[float]] = {}

    def measure(function: Any) -> float:
        found.update({names: _f_measures(function, names) for names in (TESTING, TUNING)})
        return 0

    if (verdict := Goal(measure, "", _("Pass your function clean."))(clean)).status != "right":
        return verdict
    test, tuning = ((float(np.mean(f)), min(f)) for f in found.values())
    if same(told, test, 0.006, "share"):
        text = _("The mean F is {mean:.3f}, and the worst page has {worst:.3f}.")
        return Verdict("right", text.format(mean=test[0], worst=test[1]))
    if same(told, tuning, 0.006, "share"):
        return Verdict("wrong", _("Those are its scores on the tuning pages. Use `testing`."))
    return Verdict("wrong", _("Score each page of `testing`, then give the mean F and the lowest."))


def _specks(mask: Mask, name: str) -> float:
    return 100 * float(mask[sure(name).paper].mean())


def _require_clean_paper(mask: Mask, name: str, flooded: str = _FOLLOW_THE_LIGHT) -> None:
    if any(np.array_equal(mask, given) for given in (sure(name).ink, ~sure(name).paper)):
        raise Mistake(_("That is the check's own rough truth. Make your mask from the picture."))
    if (specks := round(_specks(mask, name), 3)) > _MOST_SPECKS:
        text = _("{specks:.3f}% of the sure paper is marked, and {most}% is allowed. {advice}")
        advice = flooded if specks > 5 else _("Ask for more contrast.")
        raise Mistake(text.format(specks=specks, most=_MOST_SPECKS, advice=advice))


def _kept(mask: Mask, ink: Mask) -> float:
    return 100 * float(mask[ink].mean())


def _thirds(read: Any) -> dict[str, float]:
    book, ink = photograph("thesis"), sure("thesis").ink
    mask = _ink(call(read, book), book.shape)
    _require_clean_paper(mask, "thesis")
    if mask.sum() > _BOLDEST * ink.sum():
        raise Mistake(
            _("The letters are too bold. Do not grow the mask, and do not make k very small.")
        )
    parts = (np.array_split(whole, 3, axis=1) for whole in (mask, ink))
    return dict(zip([_("left"), _("middle"), _("right")], map(_kept, *parts), strict=True))


def _lines(answer: Any, flooded: str = _FOLLOW_THE_LIGHT) -> dict[str, float]:
    ink = sure("graph_paper").ink
    mask = _ink(answer, ink.shape)
    _require_clean_paper(mask, "graph_paper", flooded)
    return {name: _kept(mask[a:b], ink[a:b]) for name, (a, b) in LINES.items()}


def _red_alone(answer: Any) -> float:
    kept = _lines(answer, _COMPARE_CHANNELS)
    red = kept.pop("red pen")
    if others := [name for name, share in kept.items() if share > 2]:
        text = _("These are marked too: {lines}. Which difference is large only for the red pen?")
        raise Mistake(text.format(lines=", ".join(others)))
    return red


def _saved(path: Any) -> float:
    if not isinstance(path, str | os.PathLike) or not Path(path).is_file():
        raise Mistake(_("Give the name of the file that you wrote, in quotes."))
    with Image.open(path) as file:
        if file.mode != "1":
            raise Mistake(_("The file has more than one bit a pixel. See write_image's `bits`."))
        if not np.allclose(np.asarray(file.info.get("dpi", 0), float), 300, atol=1):
            raise Mistake(_("The file lacks the scan's resolution. See write_image's `dpi`."))
        black = ~np.asarray(file)
    if black.mean() > 0.5:
        raise Mistake(_("That is white ink on black. True is written as white, so use ~mask."))
    return min(_lines(black).values())


_THESIS = Goal(
    _thirds,
    _KEPT,
    _("Zoom in on a letter. How wide is its stroke here, and how wide is your window?"),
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
        text = _("It works on this picture, but not on one of another size. {reason}")
        return Verdict("wrong", text.format(reason=mistake))
    text = _(
        "On the cookbook it keeps {kept:.1f}% of the ink and marks {specks:.3f}% of the paper."
    )
    report = text.format(kept=_kept(mask, sure("cookbook").ink), specks=_specks(mask, "cookbook"))
    return Verdict("right", f"{verdict.message}\n{report}")


_NO_WINDOW = _("Otsu's method has no window.")
_MEASURE = _("Compare the error rate of the gray picture with that of the mask.")

EXERCISES: dict[str, Exercise] = {
    "causes": in_parts(
        a=Choice(
            "uneven paper",
            {
                "pale ink": _("Pale ink would be missed. These are false positives."),
                "small window": _NO_WINDOW,
            },
        ),
        b=Choice(
            "small window",
            {
                "pale ink": _("The missed pixels are in the middle of the darkest strokes."),
                "uneven paper": _("The paper is clean. Where are the missed pixels?"),
            },
        ),
        c=Choice(
            "pale ink",
            {
                "uneven paper": _("The paper is clean. Compare the lost line with its neighbors."),
                "small window": _NO_WINDOW,
            },
        ),
    ),
    "clean": Goal(
        _on_training_pages,
        _("Mean F on the tuning pages"),
        _(
            "Stains cause most errors, so take the paper away before you threshold. If you did, "
            "try other windows: a wide window keeps the stains."
        ),
        at_least=0.85,
    ),
    "report": _report,
    "book": _book,
    "seven_pens": Goal(
        _lines,
        _KEPT,
        _("A hollow marker needs a wider window. A weak colored pen needs another channel."),
        at_least=99,
        digits=1,
    ),
    "red_pen": Goal(
        _red_alone, _("Percent of the red pen kept"), _COMPARE_CHANNELS, at_least=90, digits=1
    ),
    "saved": Goal(
        _saved,
        _("Percent of the weakest line in the file"),
        _("The format is right. Save the mask of all seven lines."),
        at_least=90,
        digits=1,
    ),
    "error_rate": Answer(
        0.3,
        _("Count the wrong, missing and extra characters. Divide by the transcript's length."),
        [
            (3, _("That is the edit distance. Divide it by the length of the transcript.")),
            (1 / 3, _("Divide by the length of the transcript, not of the OCR result.")),
        ],
        tolerance=0.004,
        unit="share",
    ),
    "helps_or_hurts": in_parts(
        shadow=Choice("helps", {"hurts": _MEASURE}), tiny=Choice("hurts", {"helps": _MEASURE})
    ),
}
