"""What is known of one student's homework, from the checks and from the teacher."""

from dataclasses import dataclass, field

from umbral.grading.assignment import Part
from umbral.grading.rebuilding import Work
from umbral.grading.scoring import Obstacle, Score
from umbral.grading.students import Student
from umbral.grading.tables import number


def override_column(part: Part) -> str:
    return f"override-{part.name.removeprefix('marks-')}"


def _sum(marks: list[float | None]) -> float | None:
    known = [mark for mark in marks if mark is not None]
    return round(sum(known), 2) if len(known) == len(marks) else None


@dataclass
class Result:
    """A mark of `None` is unknown, which is never the same as 0."""

    student: Student
    work: Work | None = None
    score: Score | None = None
    automatic: float | None = None
    part_overrides: dict[str, float | None] = field(default_factory=dict)  # For each hidden check.
    written: dict[str, float | None] = field(default_factory=dict)
    items: dict[str, list[float]] = field(default_factory=dict)  # Those marks, by the scheme.
    entered: dict[str, str] = field(default_factory=dict)  # The teacher's, by column.
    notes: list[str] = field(default_factory=list)  # For the teacher's eyes only.
    reasons: list[Obstacle] = field(default_factory=list)  # Why there is no mark.
    late: str = ""  # What the platform says, if the work was late or is a draft.

    @property
    def override(self) -> float | None:
        return number(self.entered.get("override", ""))

    def checked(self, part: str) -> float | None:
        """What the hidden checks give for a part."""
        return (
            self.score.marks.get(part, 0.0) if self.score and self.automatic is not None else None
        )

    def counted(self, part: str) -> float | None:
        """The mark for a part that counts: the teacher's, or else the checks'."""
        own = self.part_overrides.get(part)
        return self.checked(part) if own is None else own

    @property
    def code(self) -> float | None:
        """The mark for all the code that counts."""
        if self.override is not None:
            return self.override
        if any(mark is not None for mark in self.part_overrides.values()):
            return _sum(list(map(self.counted, self.part_overrides)))
        return self.automatic

    @property
    def total(self) -> float | None:
        return _sum([self.code, *self.written.values()])

    @property
    def who(self) -> str:
        return f"{self.student.name} ({self.student.id})"

    def essay(self, name: str) -> str:
        cells = self.work.essays.get(name, []) if self.work else []
        return "\n\n".join(cell.source for cell in cells)
