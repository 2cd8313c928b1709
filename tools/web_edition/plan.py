"""What one build of the site is to hold."""

from dataclasses import dataclass
from pathlib import Path

from tools.web_edition.repository import Repository
from umbral.course.outline import OUTLINE, Lesson
from umbral.slides.build import DECKS

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Plan:
    """The command's options."""

    languages: list[str]
    only: list[str] | None  # The names of the lessons, if the site is to hold nothing else.
    frames: int
    stored: bool
    repository: Repository | None

    @property
    def lessons(self) -> list[Lesson]:
        return [lesson for lesson in OUTLINE if not self.only or lesson.name in self.only]

    @property
    def decks(self) -> list[Lesson]:
        return [lesson for lesson in self.lessons if lesson in DECKS and not self.stored]

    def home(self, language: str) -> str:
        """An edition's folder inside the site."""
        return "." if language == self.languages[0] else language
