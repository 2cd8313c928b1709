"""A class's folder, which holds its data and no program.

==================  ==============================================================
``seed.txt``        The teacher's secret, which decides editions and hidden cases.
``roster.csv``      The students' names, if the teacher wants them on papers.
``questions/``      The teacher's own questions, a file for each assignment.
``edition/``        The class's own sources, with their solutions.
``source/``         Sources that the teacher has written or edited, if any.
``handout/``        What the students are given.
``results/``        Everything that marking reads and writes.
==================  ==============================================================
"""

import hashlib
import json
import secrets
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from umbral.grading import GradingError, templates
from umbral.grading.assignment import Assignment
from umbral.grading.roster import Person, read_roster
from umbral.grading.tables import save
from umbral.messages import _

# The fingerprints of the sources that versions 0.1.0 and 0.2.0 had teachers copy.
RELEASED_SOURCES = {"20f0247f13ad2f5f", "239880a764cfc349", "f20cad0a051fd66c", "fb19846feca33539"}


def fingerprint(source: NotebookNode) -> str:
    """A digest that changes when a cell or its points do, but not when the notebook is run."""
    cells = [
        [c.source, float(c.metadata.get("nbgrader", {}).get("points", 0))] for c in source.cells
    ]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]


def _is_generated(source: NotebookNode) -> bool:
    """Tell whether a source is as a template made it, so that it may be made again."""
    return bool(source.metadata.get("generated") == fingerprint(source))


class ClassFolder:
    def __init__(self, path: str | Path = ".") -> None:
        self.path = Path(path).expanduser().resolve()
        self.seed_file = self.path / "seed.txt"

    def create(self) -> None:
        """Make the folder and its seed. A seed that is there is kept."""
        (self.path / "questions").mkdir(parents=True, exist_ok=True)
        if not self.seed_file.exists():
            self.seed_file.write_text(secrets.token_hex(8) + "\n")

    def seed(self) -> bytes:
        """The teacher's secret. As bytes, because a Windows shell may have written UTF-16."""
        if not self.seed_file.is_file():
            raise GradingError(
                _(
                    "{folder} has no seed.txt. Go to your class's folder, or make one with:"
                    " umbral class init FOLDER"
                ).format(folder=self.path)
            )
        if not (seed := self.seed_file.read_bytes().strip()):
            raise GradingError(
                _("Write a secret number or phrase in {path}.").format(path=self.seed_file)
            )
        return seed

    def roster(self, path: str | Path | None = None) -> list[Person]:
        """The students in that file, or in ``roster.csv`` if the class has one."""
        own = self.path / "roster.csv"
        return read_roster(Path(path or own)) if path or own.exists() else []

    @property
    def uses_nbgrader(self) -> bool:
        return any((self.path / name).exists() for name in ("nbgrader_config.py", "gradebook.db"))

    def assignment_names(self) -> list[str]:
        own = {p.stem for p in self.path.glob("source/*/*.ipynb") if p.stem == p.parent.name}
        return sorted({*templates.NAMES, *own})

    def source_path(self, kind: str, name: str) -> Path:
        return self.path / kind / name / f"{name}.ipynb"

    def questions(self, name: str) -> list[NotebookNode]:
        return templates.read_questions(self.path / "questions" / f"{name}.txt")

    def _read(self, kind: str, name: str) -> NotebookNode | None:
        path = self.source_path(kind, name)
        try:
            return nbformat.read(path, 4) if path.exists() else None
        except (ValueError, AttributeError, nbformat.ValidationError) as error:
            raise GradingError(
                _("{path} is damaged. Mend it, or move it away.").format(path=path)
            ) from error

    def store(self, kind: str, assignment: Assignment) -> Assignment:
        """Write a source that a template has made, for the teacher and nbgrader to read."""
        assignment.source.metadata.generated = fingerprint(assignment.source)
        path = self.source_path(kind, assignment.name)
        data = (nbformat.writes(assignment.source) + "\n").encode()
        if not path.exists() or path.read_bytes() != data:
            save(path, data)
        return assignment

    def _as_it_is(self, name: str, source: NotebookNode) -> Assignment:
        if questions := self.questions(name):
            templates.add_questions(source, questions)
        return Assignment(name, source)

    def has_own_source(self, name: str) -> bool:
        source = self._read("source", name)
        return source is not None and not (
            name in templates.NAMES
            and (_is_generated(source) or fingerprint(source) in RELEASED_SOURCES)
        )

    def public(self, name: str) -> Assignment:
        """The assignment as everybody has it: the teacher's own source, or else today's."""
        source = self._read("source", name)
        if source and self.has_own_source(name):
            return self._as_it_is(name, source)
        made = templates.render(name, None, self.questions(name))
        return self.store("source", made) if source and _is_generated(source) else made

    def edition(self, name: str) -> Assignment | None:
        """The class's edition, if it has one. Unless it was edited, it gets today's checks."""
        source = self._read("edition", name)
        if source is None:
            return None
        if not Assignment(name, source).is_from(self.seed()):
            raise GradingError(
                _(
                    "{path} was made from another seed. Put the old seed.txt back, or move"
                    " edition/ away to start afresh."
                ).format(path=self.source_path("edition", name))
            )
        if not _is_generated(source):
            return self._as_it_is(name, source)
        return self.make_edition(name, source.metadata.get("kept"))

    def make_edition(self, name: str, kept: dict[str, object] | None = None) -> Assignment:
        made = templates.render(name, self.seed(), self.questions(name), kept)
        return self.store("edition", made)

    def has_fixed_edition(self, name: str) -> bool:
        """Tell whether the edition is edited, or from version 0.2.0, and so is never renewed."""
        source = self._read("edition", name)
        return source is not None and not _is_generated(source)
