"""`progress`: what the student has solved, and what comes next."""

import base64
import html
from dataclasses import dataclass, field
from datetime import datetime
from urllib.parse import quote

from umbral.core.errors import unknown
from umbral.course.outline import LESSONS, OUTLINE, Lesson
from umbral.messages import _
from umbral.teaching import progress_file
from umbral.teaching.checking.lookup import exercises_of, present_names, released_lesson


@dataclass(repr=False)
class Report:
    """Lines of text, some of them links. It displays itself."""

    lines: list[tuple[str, str]] = field(default_factory=list)
    download: bytes = b""

    def add(self, text: str, lesson: Lesson | None = None) -> None:
        """Add a line, which may lead to a lesson."""
        self.lines.append((text, _link_to(lesson) if lesson else ""))

    def __repr__(self) -> str:
        return "\n".join(text for text, _link in self.lines)

    def _repr_html_(self) -> str:
        lines = [
            f'<a href="{link}">{html.escape(text)}</a>' if link else html.escape(text)
            for text, link in self.lines
        ]
        if self.download:
            address = "data:application/jsonl;base64," + base64.b64encode(self.download).decode()
            label = html.escape(_("Download your progress"))
            # With a name of its own, an upload replaces nothing.
            name = f"umbral-progress-{datetime.now():%Y-%m-%d-%H%M}.jsonl"
            lines.append(f'<a download="{name}" href="{address}">{label}</a>')
        style = "border-left: 4px solid #0072B2; padding: 4px 10px; line-height: 1.6"
        return f'<div style="{style}">{"<br>".join(lines)}</div>'


def progress(lesson: str | None = None) -> Report:
    """Show what you have solved and what comes next, in one lesson or in the whole course."""
    if lesson is not None and lesson not in LESSONS:
        raise ValueError(unknown("lesson", lesson, LESSONS))
    entries = progress_file.history()
    solved = progress_file.solved(entries)
    solved |= present_names(solved)
    if lesson is None:
        visited = (LESSONS.get(entry.exercise.partition(".")[0]) for entry in reversed(entries))
        report = _of_course(solved, latest=next(filter(None, visited), OUTLINE[0]))
    else:
        report = _of_lesson(LESSONS[lesson], solved)
    report.download = b"\n".join(map(progress_file.as_line, entries))
    return report


def _of_lesson(lesson: Lesson, solved: set[str]) -> Report:
    report, marks = Report(), _marks(lesson, solved)
    text = _("You have solved {solved} of {total} exercises in this lesson.")
    report.add(text.format(solved=sum(marks), total=len(marks)))
    number = lesson.number.removeprefix("0")
    report.add("\u2003".join(f"{'○✓'[mark]} {number}.{n}" for n, mark in enumerate(marks, 1)))
    later = OUTLINE[OUTLINE.index(lesson) + 1 :]
    if core := next((other for other in later if other.core), None):
        report.add(_("Next on the core path: {lesson}").format(lesson=core.stem), core)
    if later and not later[0].core:
        report.add(_("Next, and optional: {lesson}").format(lesson=later[0].stem), later[0])
    return report


def _of_course(solved: set[str], latest: Lesson) -> Report:
    report = Report()
    marks = {lesson: _marks(lesson, solved) for lesson in OUTLINE}
    parts = {
        True: _("Core path: you have solved {solved} of {total} exercises."),
        False: _("Optional lessons and labs: you have solved {solved} of {total} exercises."),
    }
    for core, text in parts.items():
        lessons = [lesson for lesson in OUTLINE if lesson.core == core]
        every = [mark for lesson in lessons for mark in marks[lesson]]
        report.add(text.format(solved=sum(every), total=len(every)))
        for lesson in lessons:
            if core or any(marks[lesson]):
                report.add(f"{''.join('○✓'[m] for m in marks[lesson])} {lesson.stem}", lesson)
    if old := sorted(name for name in solved if released_lesson(name)):
        text = _("In an earlier version of the course, you solved {exercises}.")
        report.add(text.format(exercises=", ".join(old)))
    if own := sorted(n for n in solved if n not in old and n.partition(".")[0] not in LESSONS):
        report.add(_("You also solved {exercises}.").format(exercises=", ".join(own)))
    here = OUTLINE.index(latest)
    onward = [*OUTLINE[here:], *OUTLINE[:here]]
    choices = [latest, *(lesson for lesson in onward if lesson.core), *onward]
    if following := next((lesson for lesson in choices if not all(marks[lesson])), None):
        report.add(_("Next: {lesson}").format(lesson=following.stem), following)
    return report


def _link_to(lesson: Lesson) -> str:
    """Its newest version, which may lie beside a copy that the student has edited."""
    newer = progress_file.lessons_folder().glob(f"{lesson.stem}_new*.ipynb")
    endings = [path.stem.rpartition("_")[2] for path in newer if progress_file.is_on()]
    stem = f"{lesson.stem}_{max(endings)}" if endings else lesson.stem
    return f"{progress_file.way_to_folder()}{quote(stem)}.ipynb"


def _marks(lesson: Lesson, solved: set[str]) -> list[bool]:
    return [name in solved for name in exercises_of(lesson.name)]
