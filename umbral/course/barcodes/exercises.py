"""The exercises of lab 3."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral.files import read_image
from umbral.messages import _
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
        raise Mistake(
            _("{left:.0%} of the components are left. Remove at least half.").format(
                left=after / before
            )
        )
    return read


def _tally(reader: Any, photos: Sequence[Photo]) -> tuple[int, int]:
    """Count the photographs that a reader gets right, and the codes that it makes up."""
    right = false = 0
    for photo, code in photos:
        result = call(reader, photo)
        several = isinstance(result, set | frozenset | list | tuple)
        codes = {str(c).zfill(13) for c in (result if several else [result]) if str(c)}
        if not all(c.isdigit() for c in codes):
            raise Mistake(
                _("Return a set of codes, as decode does, and not {result}.").format(
                    result=brief(result)
                )
            )
        right += code in codes
        false += len(codes - (TWO_ON_ONE_BOOK if code in TWO_ON_ONE_BOOK else {code}))
    return right, false


def _read_near_and_far(reader: Any) -> dict[str, int]:
    right, false = _tally(reader, _near_and_far())
    if false > MOST_FALSE:
        raise Mistake(
            _(
                "Read, of 56: {right}. False codes: {false}. Accept a code only if two "
                "different masks give it."
            ).format(right=right, false=false)
        )
    return {_("false codes: {count}").format(count=false): right}


def _on_groceries(reader: Any) -> dict[str, int]:
    right, false = _tally(reader, _near_and_far())
    if right < LEAST_READ or false > MOST_FALSE:
        raise Mistake(
            _(
                "This program reads {right} of the 56 books (false codes: {false}), so it is not "
                "finished. It must pass L3.7 before you use the test set."
            ).format(right=right, false=false)
        )
    right, false = _tally(reader, _photos("upca-4"))
    return {_("false codes: {count}").format(count=false): right}


def _runs(row: Any, *, trim: bool = True) -> list[int]:
    bars = np.flatnonzero(row)
    return [len(list(run)) for _value, run in groupby(row[bars[0] : bars[-1] + 1] if trim else row)]


def _rows(*drawings: str) -> list[tuple[NDArray[np.bool_]]]:
    return [(np.array([mark == "#" for mark in drawing]),) for drawing in drawings]


def _random_row(rng: np.random.Generator, size: int) -> tuple[NDArray[np.bool_]]:
    row = np.repeat(rng.random(2 + 2 * size) < 0.5, rng.integers(1, 5, 2 + 2 * size))
    row[rng.integers(len(row))] = True
    return (row,)


def _random_digits(rng: np.random.Generator, size: int) -> tuple[str]:
    return ("".join(map(str, rng.integers(0, size + 2, 12))),)


def _weighted(first: int, second: int, finish: Callable[[int], int]) -> Callable[[str], int]:
    def digit(digits: str) -> int:
        return finish(first * sum(map(int, digits[::2])) + second * sum(map(int, digits[1::2])))

    return digit


def _by_hand(answer: Any) -> Verdict:
    parts = answer if isinstance(answer, list | tuple | np.ndarray) else [answer]
    digits = "".join(c for part in parts for c in str(part) if c.isdigit())
    expected = "9784872348880"
    if len(digits) == 12:
        return Verdict("wrong", _("That is 12 digits. The pattern of L and G gives the first one."))
    if len(digits) != 13:
        return Verdict("wrong", _("Give all 13 digits, between quotes."))
    for place in range(1, 13):
        if digits[place] != expected[place]:
            return Verdict("wrong", _("The digit of group {place} is wrong.").format(place=place))
    if digits != expected:
        return Verdict("wrong", _("The twelve groups are right. Check the pattern of L and G."))
    return Verdict("right", _("A barcode scanner does the same steps."))


_INVERTED = (_marks_paper, _("Your mask is True on the paper. It should be True on the bars."))

EXERCISES: dict[str, Exercise] = {
    "runs": Function(
        _runs,
        _rows(".##.#..", "..#...###..#.", "#.##", "...####..", "##..#.###....#..."),
        _("Find the positions where the row changes. A run is the distance between two of them."),
        slips=[
            (lambda row: _runs(row, trim=False), _("Leave out the paper at both ends.")),
            (lambda row: _runs(row)[::2], _("The spaces between the bars are runs too.")),
            (
                lambda row: np.diff(np.flatnonzero(np.diff(row))),
                _(
                    "A bar that touches an end of the row has no change there. Pad the row "
                    "with paper."
                ),
            ),
        ],
        random_case=_random_row,
    ),
    "by_hand": _by_hand,
    "check_digit": Function(
        _weighted(1, 3, lambda total: -total % 10),
        [(d,) for d in ["100000000000", "010000000000", "000000000013", "400638133393"]],
        _(
            "Multiply the digits by 1, 3, 1, 3, and so on, and add. What must you "
            "add to get a multiple of 10?"
        ),
        slips=[
            (
                _weighted(3, 1, lambda total: -total % 10),
                _("Multiply the first digit by 1, not by 3."),
            ),
            (
                _weighted(1, 3, lambda total: total % 10),
                _("That is the remainder. What must you add to it to get a multiple of 10?"),
            ),
            (
                _weighted(1, 3, lambda total: 10 - total % 10),
                _("10 is not a digit: it should be 0."),
            ),
        ],
        random_case=_random_digits,
    ),
    "tune": Goal(
        _books_read,
        _("Read, of 28"),
        _(
            "The window should contain several bars. Then change k. If the "
            "threshold is too low, thin bars disappear. If it is too high, thin "
            "spaces disappear."
        ),
        at_least=19,
        slips=[_INVERTED],
        digits=0,
    ),
    "clean": Goal(
        _read_after,
        _("Read, of 28"),
        _("A wide shape changes the widths of the bars. A bar is thin, but it is tall."),
        at_least=13,
        digits=0,
    ),
    "sharpen": Goal(
        _books_read,
        _("Read, of 28"),
        _(
            "Sharpen the image first, in floats. Clip it to the range 0 to 255 "
            "before you convert it to uint8. Try a sigma from 1 to 2, with an "
            "amount of 3 or more."
        ),
        at_least=24,
        slips=[_INVERTED],
        digits=0,
    ),
    "reader": Goal(
        _read_near_and_far,
        _("Read, of 56"),
        _(
            "In the small copies, the bars are half as wide, so they need a smaller"
            " sigma. You can also enlarge the image before you threshold it."
        ),
        at_least=LEAST_READ,
        digits=0,
    ),
    "test": Goal(
        _on_groceries,
        _("Read, of 19"),
        _(
            "Report this number: it is your honest score. If you change the "
            "program, use only the books, and report that you used the test set "
            "more than once."
        ),
        at_least=8,
        digits=0,
        praise=_(
            "Report both numbers, and compare them with those of the decoder's own threshold."
        ),
    ),
}
