"""The output folder: which name each result gets, and what earlier runs left there.

One rule keeps everything safe: a file is replaced only if this command wrote it, nobody has
changed it since, and it is not an input.
"""

import hashlib
import itertools
import json
import os
import shutil
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from PIL import Image

import umbral
from umbral.cli.binarize import pdf
from umbral.cli.binarize.pages import Settings, is_pdf
from umbral.files.decoders import pillow_settings
from umbral.files.write import is_protected, replacing, write_fax

UNSTATED_DPI = 300  # A PDF's page must have a size, even if its scan states none.


class Job(NamedTuple):
    """One file to write."""

    source: Path
    pages: range
    key: str  # The same in every run.
    output: Path
    drafts: Path  # Its name changes with the source and the settings.
    rows: list[dict[str, Any]]  # Of the report. Empty until the file is written.

    def draft(self, page: int) -> Path:
        """Where a finished page waits for the others."""
        return self.drafts / f"{page}{'.png' if self.output.suffix == '.png' else '.tif'}"


class OutputFolder:
    """The results, and in ``.umbral`` the pages in progress and a record of each file written."""

    def __init__(self, path: Path, settings: Settings, kind: str | None) -> None:
        self.path, self.settings, self._kind = path.expanduser().resolve(), settings, kind
        self.work = self.path / ".umbral"
        self.work.mkdir(parents=True, exist_ok=True)
        self.records: dict[str, dict[str, Any]] = {}
        for file in self.work.glob("*.json"):
            with suppress(ValueError):
                self.records[file.stem] = json.loads(file.read_bytes())
        self._hashes = {self.path / r["output"]: r["hashes"] for r in self.records.values()}
        self._taken = {_folded(path) for path in self._hashes}
        self._inputs: set[str] = set()

    def wrote(self, path: Path) -> bool:
        """Tell whether an earlier run made a file of this name."""
        return Path(os.path.realpath(path)) in self._hashes

    def protect(self, inputs: Iterable[str]) -> None:
        """Never write to these real paths."""
        self._inputs.update(inputs)

    def plan(self, sources: list[tuple[Path, Path, int]]) -> list[Job]:
        """A job for each book, or with PNG for each page. Those done before have their rows."""
        jobs = []
        for source, name, count in sources:
            kind = self._kind or ("pdf" if is_pdf(source) else "tif" if count > 1 else "png")
            split, stat = kind == "png" and count > 1, source.stat()
            where = os.path.realpath(source)
            with suppress(ValueError):  # So that both folders may move. Two drives cannot.
                where = os.path.relpath(where, self.path)
            for pages in [range(n, n + 1) for n in range(count)] if split else [range(count)]:
                key = _digest(where, kind, pages[0], self.settings.channel)
                stamp = _digest(self.settings, stat.st_size, stat.st_mtime_ns, umbral.__version__)
                suffix = f"-{pages[0] + 1:04}.png" if split else f".{kind}"
                record = self.records.get(key, {})
                earlier = self.path / record.get("output", "")
                done = record.get("stamp") == stamp and _hash(earlier) == record["hashes"][-1]
                output = earlier if done else self.name_for(key, name, suffix)
                rows = record["rows"] if done else []
                jobs.append(Job(source, pages, key, output, self.work / key / stamp, rows))
                if not done:
                    jobs[-1].drafts.parent.mkdir(exist_ok=True)
        return jobs

    def name_for(self, key: str, name: Path, suffix: str) -> Path:
        """Its name of last time, or the first free one of a.png, a.jpg.png, a-2.png, a-3.png…"""
        if key in self.records and self._may_replace(
            own := self.path / self.records[key]["output"]
        ):
            return own
        stems = [name.stem, name.stem if name.suffix.lower() == suffix else name.name]
        for stem in itertools.chain(stems, (f"{name.stem}-{n}" for n in itertools.count(2))):
            path = self.path / name.with_name(stem + suffix)
            if _folded(path) not in self._taken and not os.path.lexists(path):
                break
        self._taken.add(_folded(path))
        return path

    def _may_replace(self, path: Path) -> bool:
        if os.path.realpath(path) in self._inputs or is_protected(path):
            return False
        return not os.path.lexists(path) or _hash(path) in self._hashes.get(path, [])

    def finish(self, job: Job, rows: list[dict[str, Any]]) -> None:
        """Bind a job's pages into its file."""
        pages, whole = [job.draft(n) for n in job.pages], job.drafts / "whole"
        if job.output.suffix == ".pdf":
            unstated = (UNSTATED_DPI * self.settings.scale,) * 2
            with replacing(whole) as file:
                pdf.write(file, pages, [row["dpi"] or unstated for row in rows])
        elif pages[1:]:
            with replacing(whole) as file, pillow_settings():
                write_fax(
                    file, ((Image.open(p), r["dpi"]) for p, r in zip(pages, rows, strict=True))
                )
        rows = [row | {"source": str(job.source), "method": self.settings.method} for row in rows]
        self.keep(job.key, whole if whole.exists() else pages[0], job.output, job.drafts.name, rows)
        job.rows.extend(rows)
        shutil.rmtree(job.drafts.parent)

    def keep(self, key: str, draft: Path, output: Path, stamp: str = "", rows: Any = ()) -> None:
        """Record a file and then move it into place, so that no crash leaves it unrecognized."""
        if not self._may_replace(output):  # It has appeared during this run.
            raise FileExistsError(output)
        hashes, name = [_hash(output), _hash(draft)], output.relative_to(self.path).as_posix()
        self.records[key] = {"output": name, "hashes": hashes, "stamp": stamp, "rows": rows}
        with replacing(self.work / f"{key}.json") as file:
            file.write(json.dumps(self.records[key]).encode())
        output.parent.mkdir(parents=True, exist_ok=True)
        os.replace(draft, output)


def _digest(*facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def _hash(path: Path) -> str:
    with suppress(OSError), open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
    return ""


def _folded(path: Path) -> str:
    """Names that macOS or Windows would take for the same."""
    return unicodedata.normalize("NFC", str(path)).casefold()
