"""The list of the labs' files, and which of them a folder lacks."""

import csv
import hashlib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from umbral.core.errors import unknown


class Source(NamedTuple):
    """A row of SOURCES.tsv: our name for a file, where it is published, and what it must hold."""

    file: str
    address: str  # REPO/COMMIT/PATH
    sha256: str
    size: int

    def is_in(self, root: Path) -> bool:
        """Say whether `root` holds this file, unchanged."""
        try:
            with open(root / self.file, "rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest() == self.sha256
        except OSError:
            return False


@cache
def folders() -> dict[str, list[Source]]:
    """Group the listed files by the first folder in their names."""
    grouped: dict[str, list[Source]] = {}
    with open(Path(__file__).with_name("SOURCES.tsv"), encoding="utf-8", newline="") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            address = "/".join([row["repo"], row["commit"], row["path"]])
            source = Source(row["file"], address, row["sha256"], int(row["bytes"]))
            grouped.setdefault(source.file.partition("/")[0], []).append(source)
    return grouped


def lacking(root: Path, name: str) -> list[Source]:
    """List the files of the folder `name` that are absent from `root`, or damaged."""
    if not isinstance(name, str) or name not in folders():
        raise ValueError(unknown("folder of pictures", name, folders()))
    return [source for source in folders()[name] if not source.is_in(root)]
