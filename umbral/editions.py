"""Keeping a student's folder of lessons up to date, without ever losing their work.

An edition is known by a fingerprint of what was typed, so running a lesson does not change it.
"""

import hashlib
import itertools
import json
import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from umbral.files.write import replacing

# In the student's folder: for each file, the editions that were put there, the latest last.
RECORD = ".umbral-editions.json"
# The same for version 0.1.0, which left no record.
UNRECORDED = Path(__file__).with_name("editions-0.1.0.json")


@dataclass
class Delivery:
    """What happened to a folder. `beside` maps each edited file to its new edition."""

    added: list[str] = field(default_factory=list)
    refreshed: list[str] = field(default_factory=list)
    beside: dict[str, str] = field(default_factory=dict)


def deliver(source: Path, folder: Path) -> Delivery:
    """Add what `folder` lacks, refresh what is unedited, and put new editions beside the rest."""
    folder.mkdir(parents=True, exist_ok=True)
    done = Delivery()
    if folder.samefile(source):
        return done
    record = _read_record(UNRECORDED) | _read_record(folder / RECORD)
    for name in lesson_files(source):
        content, target = (source / name).read_bytes(), folder / name
        edition, known = fingerprint(content), record.get(name, [])
        if not os.path.lexists(target):
            _write(target, content)
            done.added.append(name)
        elif (theirs := _fingerprint_of(target)) == edition:
            pass
        elif theirs in known and not target.is_symlink():
            _write(target, content)
            done.refreshed.append(name)
        elif known[-1:] != [edition]:
            neighbor = _free_neighbor(target, [*known, edition])
            _write(neighbor, content)
            done.beside[name] = neighbor.name
        record[name] = [*(old for old in known if old != edition), edition]
    with suppress(OSError):  # A folder that needed nothing may well be read-only.
        _write(folder / RECORD, json.dumps(record).encode())
    return done


def lesson_files(source: Path) -> list[str]:
    """The names of the files to hand out, relative to `source`."""
    names = [path.relative_to(source) for path in sorted(source.rglob("*")) if path.is_file()]
    hidden = (".", "__pycache__", "uploads")
    return [n.as_posix() for n in names if not any(part.startswith(hidden) for part in n.parts)]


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


def _free_neighbor(path: Path, editions: list[str]) -> Path:
    """A name beside `path` that holds nothing of the student's."""
    endings = (f"_new{n}" if n > 1 else "_new" for n in itertools.count(1))
    neighbors = (path.with_stem(path.stem + ending) for ending in endings)
    return next(
        neighbor
        for neighbor in neighbors
        if not neighbor.is_symlink()
        and (not neighbor.exists() or _fingerprint_of(neighbor) in editions)
    )


def _read_record(path: Path) -> dict[str, list[str]]:
    """A record that is missing or damaged is empty, so every doubtful file counts as edited."""
    try:
        return {name: list(known) for name, known in json.loads(path.read_bytes()).items()}
    except (OSError, ValueError, AttributeError, TypeError):
        return {}


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:  # Half a copy would pass for a student's edit.
        file.write(content)
