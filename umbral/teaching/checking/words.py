"""Reading what a student typed between quotes: a word, a method's name, a number, a list."""

import re
import unicodedata
from contextlib import suppress
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np

from umbral.messages import N_, languages, translations
from umbral.methods.catalog import METHODS

# Translators: each line lists words that a student may type for one meaning.
_SYNONYMS = [
    N_("up higher rises rise increases increase raise upward upwards"),
    N_("down lower falls fall decreases decrease drops drop downward downwards"),
    N_("same unchanged stays stay nochange staysthesame"),
    N_("yes true"),
    N_("no false"),
    N_("gray grey"),
]
FILLERS = {"the", "method", "rule", "threshold", "binarize", "umbral", "it", "goes", "moves"}
_NUMERALS = {"1": "i", "2": "ii"}


def word(answer: Any) -> str | None:
    """One spelling for all the ways to write a word or name a method. None if it is neither."""
    if isinstance(answer, bool | np.bool_):
        answer = str(bool(answer))
    elif callable(answer):
        answer = getattr(answer, "__name__", None)
    if not isinstance(answer, str):
        return None
    return meanings().get(letters(answer), letters(answer))


def numbers(text: str) -> list[float]:
    """The values of "0.6", "0,6", "3/5" or "1.234,5". Some have two: "3,667" is 3667 or 3.667."""
    text, values = re.sub(r"\s", "", text).replace("−", "-"), []
    for point, group in (".,", ",."):
        grouped = re.fullmatch(rf"-?[1-9]\d{{0,2}}([{group}]\d{{3}})+([{point}]\d*)?", text)
        if grouped or group not in text:
            with suppress(ValueError, ZeroDivisionError, OverflowError):
                values.append(float(Fraction(text.replace(group, "").replace(point, "."))))
    return list(dict.fromkeys(values))


def items(text: str, count: int) -> list[str]:
    """The `count` parts of "B, C, A", "B C A", "BCA" or "0,5; 1,5"."""
    text = text.strip(" ()[]")
    ways = [re.split(rf"{comma}|;|\band\b", text) for comma in (r",\s", ",")]
    ways += [text.split(), list(text) if text.isalpha() else []]
    return next((parts for parts in ways if len(parts) == count), [text])


def letters(text: str) -> str:
    """Drop case, accents, punctuation and words that say nothing."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+|(?<![^\W_])[-−](?=\d)", re.sub(r"['’]s\b", "", plain.lower()))
    return "".join([w for w in words if w not in FILLERS] or words) or plain.strip()


@cache
def meanings() -> dict[str, str]:
    """Each known spelling, with the one that `word` gives for it."""
    catalogs = [translations(code, "messages/teaching.po") for code in languages()]
    groups = [" ".join(catalog.gettext(line) for catalog in catalogs).split() for line in _SYNONYMS]
    meanings = {letters(other): group[0] for group in groups for other in group}
    for name, method in METHODS.items():
        short = method.english_title.partition(" (")[0]  # Without "(iterative)".
        spellings = [name, method.english_title, short, f"{method.family} {method.english_title}"]
        spellings += [re.sub(rf" {r}$", n, short.lower()) for n, r in _NUMERALS.items()]
        spellings += [
            translations(code, "messages/library.po").gettext(method.english_title)
            for code in languages()
        ]
        meanings |= dict.fromkeys(map(letters, spellings), letters(name))
    return meanings
