"""Keeping a student's folder of lessons up to date, without ever losing their work.

A version of a file is known by a fingerprint of what was typed, so running a lesson keeps it.
"""

import hashlib
import itertools
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from umbral.course.outline import LESSONS
from umbral.files.write import replacing

# In the student's folder: for each file, the versions that were put there, the latest last.
RECORD = ".umbral-editions.json"
# For each release, the fingerprint of each file. A folder may have no record of its own.
RELEASED = Path(__file__).with_name("released.json")
# The lessons that took over all or part of a released one.
MOVED_TO = {
    "04_chen_li.ipynb": ["scoring"],
    "05_histogram_shape.ipynb": ["shape"],
    "07_entropy_and_moments.ipynb": ["entropy", "attributes"],
    "08_global_to_local.ipynb": ["tiles"],
    "09_mean_and_deviation.ipynb": ["wolf"],
    "11_gradients_and_pipelines.ipynb": ["hysteresis", "pipelines"],
    "12_strokes.ipynb": ["cleaning"],
    "13_which_method.ipynb": ["model_output"],
    "15_large_images.ipynb": ["stacks", "color"],
    "16_chroma_key.ipynb": ["matting"],
}
_TAKEN, _WITHDRAWN = "/taken", "withdrawn"  # In the record: no file's name, and no fingerprint.


class Work(NamedTuple):
    """A file that the student changed or made somewhere else."""

    name: str
    content: bytes
    original: bytes | None


@dataclass
class Delivery:
    """What happened to a folder. `newer` maps each edited file to its new versions."""

    added: list[str] = field(default_factory=list)
    refreshed: list[str] = field(default_factory=list)
    taken_in: list[str] = field(default_factory=list)
    newer: dict[str, list[str]] = field(default_factory=dict)


def deliver(course: Mapping[str, bytes], folder: Path, work: Iterable[Work] = ()) -> Delivery:
    """Take in `work`, add what is missing, refresh what is unedited, and keep the rest."""
    folder.mkdir(parents=True, exist_ok=True)
    student = _Folder(folder)
    for file in work:
        student.take_in(file)
    for name, content in course.items():
        student.update(name, content)
    for name in sorted(student.released.keys() - course.keys()):
        student.withdraw(name)
    with suppress(OSError):  # A folder that needed nothing may well be read-only.
        _write(folder / RECORD, json.dumps(student.record).encode())
    return student.done


class _Folder:
    def __init__(self, path: Path) -> None:
        self.path, self.done, self.record = path, Delivery(), _read_record(path / RECORD)
        self.released: dict[str, list[str]] = {}
        for files in json.loads(RELEASED.read_bytes()).values():
            for name, version in files.items():
                self.released.setdefault(name, []).append(version)

    def take_in(self, file: Work) -> None:
        """Copy a piece of work in, once. A lesson that was only opened or run is no work."""
        version = fingerprint(file.content)
        original = None if file.original is None else fingerprint(file.original)
        key, target = f"{file.name} {version}", self.path / file.name
        if version == original or key in self.record.get(_TAKEN, []):
            return
        if _fingerprint_of(target) != version:
            if not self.is_free(target, file.name):
                target = next(p for p in _neighbors(target, "_old") if not os.path.lexists(p))
            elif original:
                self.note(file.name, original)
            _write(target, file.content)
            self.done.taken_in.append(self.name_of(target))
        self.note(_TAKEN, key)

    def update(self, name: str, content: bytes) -> None:
        target, version = self.path / name, fingerprint(content)
        last = self.record.get(name, [])[-1:] or self.released.get(name, [])
        if _fingerprint_of(target) == version:
            pass
        elif self.is_free(target, name):
            (self.done.refreshed if target.exists() else self.done.added).append(name)
            _write(target, content)
        elif set(last) != {version}:
            free = (p for p in _neighbors(target, "_new") if self.is_free(p, name, version))
            _write(neighbor := next(free), content)
            was_released = set(last) <= set(self.released.get(name, []))
            self.done.newer[name] = [self.name_of(neighbor), *(_heirs(name) * was_released)]
        self.note(name, version)

    def withdraw(self, name: str) -> None:
        """Remove the unedited copies of a file that the course no longer has."""
        if self.record.get(name, [])[-1:] == [_WITHDRAWN]:
            return
        target = self.path / name
        for copy in [target, *itertools.takewhile(Path.exists, _neighbors(target, "_new"))]:
            if self.is_free(copy, name):
                copy.unlink(missing_ok=True)
            else:
                self.note(name, _WITHDRAWN)
                if heirs := _heirs(name):
                    self.done.newer[self.name_of(copy)] = heirs

    def is_free(self, path: Path, name: str, *also: str) -> bool:
        """Whether `path` holds nothing of the student's: at most a version of the file `name`."""
        known = [*self.released.get(name, []), *self.record.get(name, []), *also]
        return not path.is_symlink() and (not path.exists() or _fingerprint_of(path) in known)

    def note(self, name: str, version: str) -> None:
        self.record[name] = [*(old for old in self.record.get(name, []) if old != version), version]

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.path).as_posix()


def fingerprint(content: bytes) -> str:
    """Digest a notebook's cells, without their outputs, or any other file's lines."""
    try:
        cells = [
            (cell["cell_type"], "".join(cell["source"])) for cell in json.loads(content)["cells"]
        ]
        # Shift + Enter in the last cell adds an empty one.
        content = json.dumps([cell for cell in cells if cell[1].strip()]).encode()
    except (ValueError, LookupError, TypeError):
        content = content.replace(b"\r\n", b"\n")
    return hashlib.sha256(content).hexdigest()[:20]


def _fingerprint_of(path: Path) -> str | None:
    try:
        return fingerprint(path.read_bytes())
    except OSError:
        return None


def _heirs(name: str) -> list[str]:
    return [f"{LESSONS[lesson].stem}.ipynb" for lesson in MOVED_TO.get(name, [])]


def _neighbors(path: Path, ending: str) -> Iterator[Path]:
    """NAME_new, NAME_new2, NAME_new3 and so on."""
    return (path.with_stem(f"{path.stem}{ending}{n if n > 1 else ''}") for n in itertools.count(1))


def _read_record(path: Path) -> dict[str, list[str]]:
    """A record that is missing or damaged is empty, so every doubtful file counts as edited."""
    try:
        record = json.loads(path.read_bytes())
        return {name: list(map(str, known)) for name, known in record.items()}
    except (OSError, ValueError, AttributeError, TypeError):
        return {}


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:  # Half a copy would pass for a student's edit.
        file.write(content)
