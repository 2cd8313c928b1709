"""The kinds of question, by lesson."""

from collections.abc import Iterable

import umbral.quiz.kinds  # noqa: F401 (it registers them)
from umbral.course.outline import OUTLINE
from umbral.messages import _
from umbral.quiz.kind import REGISTERED, Kind


def all_kinds() -> list[Kind]:
    return sorted(REGISTERED, key=lambda each: each.lesson)


def kinds_of(lessons: Iterable[str | int]) -> list[Kind]:
    """The kinds of those lessons, in the course's order. "core" stands for the core path."""
    known = dict.fromkeys(each.lesson for each in all_kinds())
    wanted = set()
    for lesson in " ".join(map(str, lessons)).lower().replace(",", " ").split():
        padded = lesson.zfill(2 if lesson.isdigit() else 3)
        if lesson == "core":
            wanted |= {each.number for each in OUTLINE if each.core}
        elif padded in known:
            wanted.add(padded)
        else:
            message = _("There are no questions on lesson {lesson}. Choose from: {lessons}")
            raise ValueError(message.format(lesson=lesson, lessons=" ".join([*known, "core"])))
    return [each for each in all_kinds() if each.lesson in wanted]
