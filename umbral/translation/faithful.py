"""What a translation must share with its English: formulas, numbers, code, links, placeholders."""

import re
from collections import Counter

from umbral.translation.text import (
    COMMENT,
    INLINE_CODE,
    MATH,
    MATH_TEXT,
    PARAGRAPH,
    PLACEHOLDER,
    STRING,
    TAG,
)

_TEMPLATE = re.compile(r"<<.*?>>|<%.*?%>")
_LINK = re.compile(r"\]\([^)\s]*\)")
_THOUSANDS = re.compile(r"(?<=\d)[,\u00a0\u202f](?=\d{3}(?!\d))")
_NUMBER = re.compile(r"\d+(?:\.\d+)*")
_SHAPE = re.compile(r"(?m)^ *(?:#+ |[-*] |> )|\|")


def differences(kind: str | None, english: str, translation: str) -> list[str]:
    """Each thing that one text has and the other lacks. `kind` is None for a program's message."""
    ours, theirs = (_fixed_parts(kind, text) for text in (english, translation))
    found = [f"lacks {part}" for part in ours - theirs] + [f"adds {part}" for part in theirs - ours]
    if kind in (STRING, COMMENT) and "\n" in translation and "\n" not in english:
        found.append("breaks the line")
    if kind == STRING and any(mark in translation and mark not in english for mark in '"\\'):
        found.append("adds a quote or a backslash")
    return found


def _fixed_parts(kind: str | None, text: str) -> Counter[str]:
    patterns = [PLACEHOLDER, INLINE_CODE, MATH]
    if kind == PARAGRAPH:
        patterns = [_TEMPLATE, INLINE_CODE, MATH, _LINK, TAG, _SHAPE]
    parts: list[str] = []
    for pattern in patterns:
        parts += [MATH_TEXT.sub(r"\\text{}", part) for part in pattern.findall(text)]
        text = pattern.sub(" ", text)
    return Counter(parts + _NUMBER.findall(_THOUSANDS.sub("", text)))
