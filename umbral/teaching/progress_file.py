"""The file in which `check` remembers a student's answers. Nothing is sent anywhere.

Each line is one `Entry`, as a JSON object. Lines are only ever added, so two kernels can write at
once, a damaged line costs only itself, and two files can simply be read together.
"""

import hashlib
import json
import os
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import platformdirs

from umbral.course.outline import OUTLINE
from umbral.messages import languages

NAME = "umbral-progress.jsonl"
COPIES = "umbral-progress*.jsonl*"  # A browser may save it as "umbral-progress (1).jsonl".
_STARTED_IN = Path.cwd()  # The notebook's folder, even after %cd.
_unsaved: list["Entry"] = []


class Entry(NamedTuple):
    """One answer that was checked."""

    exercise: str  # A name such as "otsu.class_means", or a released number such as "2.1".
    solved: bool
    time: str  # ISO 8601, in UTC.
    code: str  # The cell that was checked, if it is known.


def read(path: str | os.PathLike[str]) -> list[Entry]:
    """The sound lines of one progress file. No code is run."""
    entries = []
    for line in Path(path).read_bytes().splitlines():
        with suppress(ValueError, TypeError, LookupError, RecursionError):
            fields = json.loads(line.strip(b"\0"))
            entry = Entry(*(fields[name] for name in Entry._fields))
            if list(map(type, entry)) == [str, bool, str, str]:
                entries.append(entry)
    return entries


def solved(entries: Iterable[Entry]) -> set[str]:
    """The exercises that have been solved at least once."""
    return {entry.exercise for entry in entries if entry.solved}


def is_on() -> bool:
    """Tests and marking switch it off: then nothing is read or written."""
    return os.environ.get("UMBRAL_PROGRESS") != "off" and "NBGRADER_EXECUTION" not in os.environ


def history() -> list[Entry]:
    """All that was checked in this folder of lessons, oldest first."""
    if not is_on():
        return []
    entries = list(_unsaved)
    for path in [*sorted(folder().glob(COPIES)), _spare_file()]:
        with suppress(OSError):
            entries += read(path)
    return sorted(dict.fromkeys(entries), key=lambda entry: entry.time)


def remember(exercise: str, right: bool, code: str) -> None:
    """Add a line, unless it only repeats the last one for this exercise."""
    earlier = [(e.solved, e.code) for e in history() if e.exercise == exercise]
    if not is_on() or earlier[-1:] == [(right, code)]:
        return
    entry = Entry(exercise, right, datetime.now(UTC).isoformat(timespec="milliseconds"), code)
    for path in (folder() / NAME, _spare_file()):
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("ab", buffering=0) as file:
                # The first newline parts this entry from a last line that was cut short.
                file.write(b"\n" + as_line(entry))
            return
    _unsaved.append(entry)


def as_line(entry: Entry) -> bytes:
    """An entry as the file holds it."""
    return json.dumps(entry._asdict()).encode()


def folder() -> Path:
    """Where the progress is kept: the English lessons' folder, for every language within it."""
    own = lessons_folder()
    inside = own.name in languages() and os.path.exists(own.parent / f"{OUTLINE[0].stem}.ipynb")
    return own.parent if inside else own


def lessons_folder() -> Path:
    """The folder of these lessons. A notebook may lie below it, as the labs do."""
    first = f"{OUTLINE[0].stem}.ipynb"
    nearby = [_STARTED_IN, *_STARTED_IN.parents[:2]]
    return next((place for place in nearby if os.path.exists(place / first)), _STARTED_IN)


def way_to_folder() -> str:
    """What a link from this notebook to a lesson begins with."""
    return "../" * len(_STARTED_IN.relative_to(lessons_folder()).parts)


def _spare_file() -> Path:
    """Where the progress of a read-only folder goes: among the user's own data."""
    key = hashlib.sha256(os.fsencode(folder())).hexdigest()[:12]
    return platformdirs.user_data_path("umbral") / key / NAME
