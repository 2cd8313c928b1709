"""What is known of one student's homework, from the checks and from the teacher."""

from dataclasses import dataclass, field

from marking.rebuilding import Work
from marking.scoring import Score
from marking.sheets import number
from marking.students import Student


@dataclass
class Result:
    """A mark of `None` is unknown, which is never the same as 0."""

    student: Student
    work: Work | None = None
    score: Score | None = None
    automatic: float | None = None
    written: dict[str, float | None] = field(default_factory=dict)
    entered: dict[str, str] = field(default_factory=dict)  # The teacher's, by column.
    notes: list[str] = field(default_factory=list)  # For the teacher's eyes only.
    reasons: list[str] = field(default_factory=list)  # Why there is no mark. The student sees them.

    @property
    def override(self) -> float | None:
        return number(self.entered.get("override", ""))

    @property
    def code(self) -> float | None:
        """The mark for the code that counts: the teacher's, or else the checks'."""
        return self.automatic if self.override is None else self.override

    @property
    def total(self) -> float | None:
        marks = [self.code, *self.written.values()]
        known = [mark for mark in marks if mark is not None]
        return round(sum(known), 2) if len(known) == len(marks) else None

    def essay(self, name: str) -> str:
        cells = self.work.essays[name] if self.work else []
        return "\n\n".join(cell.source for cell in cells)
