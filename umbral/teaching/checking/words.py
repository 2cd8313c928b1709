"""Reading what a student typed between quotes: a word, a method's name, a number, a list."""

import re
import unicodedata
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from umbral.methods.catalog import METHODS

_SYNONYMS = [
    "up higher rises rise increases increase raise upward upwards",
    "down lower falls fall decreases decrease drops drop downward downwards",
    "same unchanged stays stay nochange staysthesame",
    "yes true",
    "no false",
    "gray grey",
]
_FILLERS = {"the", "method", "rule", "threshold", "binarize", "umbral", "it", "goes", "moves"}
_NUMERALS = {"1": "i", "2": "ii"}


def word(answer: Any) -> str | None:
    """One spelling for all the ways to write a word or name a method. None if it is neither."""
    if isinstance(answer, bool | np.bool_):
        answer = str(bool(answer))
    elif callable(answer):
        answer = getattr(answer, "__name__", None)
    if not isinstance(answer, str):
        return None
    return _meanings().get(_letters(answer), _letters(answer))


def number(text: str) -> float | None:
    """The value of "0.6", "0,6", "3/5" or "2,000"."""
    text = re.sub(r"\s", "", text).replace("−", "-")
    thousands = re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+", text)
    try:
        return float(Fraction(text.replace(",", "" if thousands else ".")))
    except (ValueError, ZeroDivisionError, OverflowError):
        return None


def items(text: str, count: int) -> list[str]:
    """The `count` parts of "B, C, A", "B C A" or "BCA"."""
    text = text.strip(" ()[]")
    ways = [re.split(r"[,;]|\band\b", text), text.split(), list(text) if text.isalpha() else []]
    return next((parts for parts in ways if len(parts) == count), [text])


def _letters(text: str) -> str:
    """Drop case, accents, punctuation and words that say nothing."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+|(?<![^\W_])[-−](?=\d)", re.sub(r"['’]s\b", "", plain.lower()))
    return "".join([w for w in words if w not in _FILLERS] or words) or plain.strip()


@cache
def _meanings() -> dict[str, str]:
    meanings = {other: group.split()[0] for group in _SYNONYMS for other in group.split()}
    for name, method in METHODS.items():
        short = method.title.partition(" (")[0]  # "Kittler II", of "Kittler II (iterative)".
        spellings = [name, method.title, short, f"{method.family} {method.title}"]
        spellings += [re.sub(rf" {r}$", n, short.lower()) for n, r in _NUMERALS.items()]
        meanings |= dict.fromkeys(map(_letters, spellings), _letters(name))
    return meanings
