"""Lab 3: which digits?"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral.files import read_image
from umbral.methods.catalog import binarize
from umbral.samples import field
from umbral.teaching.checking import (
    Exercise,
    Function,
    Goal,
    Mistake,
    Verdict,
    as_mask,
    brief,
    call,
)

Photo = tuple[NDArray[Any], str]
# One of the books bears both of these, one above the other, so neither is a misreading of it.
TWO_ON_ONE_BOOK = {"9784872348880", "1920081045006"}
LEAST_READ, MOST_FALSE = 42, 1  # Of the books, near and far.


@cache
def _photos(name: str) -> list[Photo]:
    paths = sorted((field.fetch("barcodes") / name).glob("*.png"))
    listed = [path for path in paths if path.with_suffix(".txt").exists()]
    return [(read_image(p), p.with_suffix(".txt").read_text().zfill(13)) for p in listed]


def _books() -> list[Photo]:
    return _photos("ean13-2")


def _near_and_far() -> list[Photo]:
    def halved(photo: NDArray[Any]) -> NDArray[Any]:
        return photo.reshape(len(photo) // 2, 2, -1, 2).mean(axis=(1, 3)).round().astype(np.uint8)

    return _books() + [(halved(photo), code) for photo, code in _books()]


def _decode(mask: NDArray[np.bool_]) -> set[str]:
    import zxingcpp

    found = zxingcpp.read_barcodes(
        np.where(mask, 0, 255).astype(np.uint8),
        formats=zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.EAN13),
        binarizer=zxingcpp.Binarizer.BoolCast,
        try_downscale=False,
    )
    return {barcode.text.zfill(13) for barcode in found}


def _mask(function: Any, picture: NDArray[Any]) -> NDArray[np.bool_]:
    """The student's mask, which may be of an enlarged picture."""
    result = call(function, picture)
    return as_mask(result, np.shape(result) if np.ndim(result) == 2 else picture.shape)


def _books_read(make_mask: Any) -> int:
    return sum(code in _decode(_mask(make_mask, photo)) for photo, code in _books())


def _marks_paper(make_mask: Any) -> bool:
    photo = _books()[13][0]
    mask = as_mask(make_mask(photo.copy()), photo.shape)
    return bool(photo[mask].mean() > photo[~mask].mean())


def _read_after(tidy: Any) -> int:
    read = before = after = 0
    for photo, code in _books():
        speckled = binarize(photo, "niblack", window=31)
        tidied = _mask(tidy, speckled)
        before, after = before + ndimage.label(speckled)[1], after + ndimage.label(tidied)[1]
        read += code in _decode(tidied)
    if after > before / 2:
        raise Mistake(f"{after / before:.0%} of the pieces are left, and at most half may be.")
    return read


def _tally(reader: Any, photos: Sequence[Photo]) -> tuple[int, int]:
    """Count the photographs that a reader gets right, and the codes that it makes up."""
    right = false = 0
    for photo, code in photos:
        result = call(reader, photo)
        several = isinstance(result, set | frozenset | list | tuple)
        codes = {str(c).zfill(13) for c in (result if several else [result]) if str(c)}
        if not all(c.isdigit() for c in codes):
            raise Mistake(f"Return a set of codes, as decode does, and not {brief(result)}.")
        right += code in codes
        false += len(codes - (TWO_ON_ONE_BOOK if code in TWO_ON_ONE_BOOK else {code}))
    return right, false


def _read_near_and_far(reader: Any) -> dict[str, int]:
    right, false = _tally(reader, _near_and_far())
    if false > MOST_FALSE:
        raise Mistake(
            f"Read, of 56: {right}. Codes reported that are not on the book: {false}.\n"
            "Hint: Every mask is another chance to misread. Ask for a second opinion: believe a "
            "code only if two different masks give it."
        )
    return {f"false codes: {false}": right}


def _on_groceries(reader: Any) -> dict[str, int]:
    right, false = _tally(reader, _near_and_far())
    if right < LEAST_READ or false > MOST_FALSE:
        raise Mistake(
            f"This reader gets {right} of the 56 books (false codes: {false}), so it is not "
            "finished. Pass L3.7 with it, or take that exercise's solution, before you use up "
            "the test."
        )
    right, false = _tally(reader, _photos("upca-4"))
    return {f"false codes: {false}": right}


def _runs(row: Any, *, trim: bool = True) -> list[int]:
    bars = np.flatnonzero(row)
    return [len(list(run)) for _, run in groupby(row[bars[0] : bars[-1] + 1] if trim else row)]


def _rows(*drawings: str) -> list[tuple[NDArray[np.bool_]]]:
    return [(np.array([mark == "#" for mark in drawing]),) for drawing in drawings]


def _weighted(first: int, second: int, finish: Callable[[int], int]) -> Callable[[str], int]:
    def digit(digits: str) -> int:
        return finish(first * sum(map(int, digits[::2])) + second * sum(map(int, digits[1::2])))

    return digit


def _by_hand(answer: Any) -> Verdict:
    parts = answer if isinstance(answer, list | tuple | np.ndarray) else [answer]
    digits = "".join(c for part in parts for c in str(part) if c.isdigit())
    expected = "9784872348880"
    if len(digits) == 12:
        return Verdict("wrong", "That is 12 digits. The pattern of L and G gives the first one.")
    if len(digits) != 13:
        return Verdict("wrong", "Give all 13 digits, between quotes.")
    for place in range(1, 13):
        if digits[place] != expected[place]:
            return Verdict("wrong", f"Look again at group {place}: its digit is not right.")
    if digits != expected:
        return Verdict("wrong", "The twelve groups are right. Check the pattern of L and G.")
    return Verdict("right", "That is all that a scanner does.")


_INVERTED = (_marks_paper, "Your mask is True on the paper. It should be True on the bars.")

EXERCISES: dict[str, Exercise] = {
    "L3.1": Function(
        _runs,
        _rows(".##.#..", "..#...###..#.", "#.##", "...####..", "##..#.###....#..."),
        "Find where the row changes, and subtract each such place from the next.",
        slips=[
            (lambda row: _runs(row, trim=False), "Leave out the paper at both ends."),
            (lambda row: _runs(row)[::2], "The spaces between the bars are runs too."),
            (
                lambda row: np.diff(np.flatnonzero(np.diff(row))),
                "A bar that touches an end of the row has no change there. Pad the row with paper.",
            ),
        ],
    ),
    "L3.2": _by_hand,
    "L3.3": Function(
        _weighted(1, 3, lambda total: -total % 10),
        [(d,) for d in ["100000000000", "010000000000", "000000000013", "400638133393"]],
        "Weigh the digits 1, 3, 1, 3, and so on. What must be added to reach a multiple of 10?",
        slips=[
            (_weighted(3, 1, lambda total: -total % 10), "The first digit weighs 1, not 3."),
            (_weighted(1, 3, lambda total: total % 10), "That is the remainder. What is missing?"),
            (_weighted(1, 3, lambda total: 10 - total % 10), "10 is not a digit: it should be 0."),
        ],
    ),
    "L3.4": Goal(
        _books_read,
        "Read, of 28",
        "A window should span several bars. Then vary how far below the local mean the threshold "
        "runs: too far and thin bars vanish, too near and thin spaces do.",
        at_least=19,
        slips=[_INVERTED],
        digits=0,
    ),
    "L3.5": Goal(
        _read_after,
        "Read, of 28",
        "Whatever works across the bars changes their widths. A bar is thin, but it is tall.",
        at_least=13,
        digits=0,
    ),
    "L3.6": Goal(
        _books_read,
        "Read, of 28",
        "No threshold finds a bar that the blur has flattened. Sharpen the picture first: in "
        "floats, and clipped to 0 to 255 before it becomes uint8 again. If you did, try a sigma "
        "of 1 to 2 with an amount of 3 or more.",
        at_least=24,
        slips=[_INVERTED],
        digits=0,
    ),
    "L3.7": Goal(
        _read_near_and_far,
        "Read, of 56",
        "The far pictures have bars half as wide, so they want a smaller sigma. Enlarging them "
        "before the threshold also places the edges more finely.",
        at_least=LEAST_READ,
        digits=0,
    ),
    "L3.8": Goal(
        _on_groceries,
        "Read, of 19",
        "Write this number down: it is your honest score. If you change the reader, work on the "
        "books, and say in your report that this set was tried more than once.",
        at_least=8,
        digits=0,
        praise="Report both numbers, whatever they are, beside the decoder's own.",
    ),
}
