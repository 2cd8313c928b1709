"""Taking an answer in any of the course's languages. The judges themselves know only English."""

import io
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from umbral.course.outline import LESSONS
from umbral.messages import LOCALE, language, languages
from umbral.teaching.checking.verdicts import Exercise, Verdict
from umbral.teaching.checking.words import letters, meanings, word


def judged(judge: Exercise, answer: Any, lesson: str) -> Verdict:
    """Judge an answer, whose words may be those that a translation of its `lesson` offers."""
    if lesson not in LESSONS:
        return judge(answer)
    verdict = judge(answer)
    if verdict.status == "wrong" and (english := _in_english(answer, lesson)) is not None:
        verdict = judge(english)
    own = strings_of(lesson, language())
    message = re.sub(r'"([^"\n]+)"', lambda m: f'"{own.get(m[1], m[1])}"', verdict.message)
    return replace(verdict, message=message)


def spellings(answer: str | bool, lesson: str) -> list[str]:
    """The `letters` of every way to type this word, in any language."""
    known = meanings() | {new: word(old) for new, old in _meanings(lesson).items()}
    own = [spelling for spelling, meaning in meanings().items() if meaning == word(answer)]
    return sorted({str(word(answer)), *own, *(s for s in known if known[s] == word(answer))})


def _in_english(answer: Any, lesson: str) -> Any:
    """The answer with its words put back into English, or None if it has no translated word."""
    if isinstance(answer, str):
        english = _meanings(lesson)
        if letters(answer) in english:
            return english[letters(answer)]
        parts = _in_english(re.split("[,;]", answer), lesson) if re.search("[,;]", answer) else None
        return parts and ", ".join(parts)
    if isinstance(answer, Mapping):
        pairs = _in_english(list(answer.items()), lesson)
        return pairs and dict(pairs)
    if type(answer) in (list, tuple, set):
        parts = [(part, _in_english(part, lesson)) for part in answer]
        if any(new is not None for _old, new in parts):
            return type(answer)(old if new is None else new for old, new in parts)
    return None


@cache
def strings_of(lesson: str, code: str) -> dict[str, str]:
    """The strings in a lesson's code, each with its translation."""
    path = LOCALE / code / "pages" / f"{LESSONS[lesson].stem.rpartition('/')[2]}.po"
    if not path.exists():
        return {}
    from babel.messages.pofile import read_po

    entries = [m for m in read_po(io.BytesIO(path.read_bytes())) if m.context == "string"]
    return {str(m.id): str(m.string) for m in entries if m.string and not m.fuzzy}


@cache
def _meanings(lesson: str) -> dict[str, str]:
    pairs = [pair for code in languages() for pair in strings_of(lesson, code).items()]
    english = {letters(old) for old, _new in pairs}
    # A word that is English too, or a single letter such as the answer "A", is left as it is.
    words = {letters(new): old for old, new in pairs}
    return {new: old for new, old in words.items() if len(new) > 1 and new not in english}
