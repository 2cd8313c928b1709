"""Read a download into memory. No name in it is ever used as a path on this disk."""

import io
import os
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from umbral.grading import GradingError
from umbral.messages import _

MB = 2**20
MAX_BYTES = 500 * MB
MAX_FILES = 20_000
MAX_INNER_BYTES = 100 * MB
MAX_DEPTH = 3


@dataclass(frozen=True)
class File:
    """A file's place in the download, and its content or the reason that there is none."""

    parts: tuple[str, ...]
    data: bytes = b""
    problem: str = ""

    @property
    def name(self) -> str:
        return self.parts[-1]


def is_clutter(part: str) -> bool:
    """Tell what editors and operating systems leave behind, checkpoints included."""
    return (
        part.startswith((".", "~$"))
        or part.lower() in ("__macosx", "__pycache__", "thumbs.db", "desktop.ini", "site-packages")
        or part.endswith("-checkpoint.ipynb")
    )


def _parts(name: str) -> tuple[str, ...]:
    """Split a path, leaving out whatever would climb out of its folder."""
    name = unicodedata.normalize("NFC", name.encode(errors="replace").decode()).replace("\\", "/")
    return tuple(part for part in name.split("/") if part not in ("", ".", ".."))


def _name(entry: zipfile.ZipInfo) -> str:
    """Without the flag for UTF-8, a name is in UTF-8 all the same, or in Windows's own code page.

    Python takes that to be 437. Western Europe and Latin America use 850, which has every letter
    of 437 in the same place, and more where 437 draws boxes.
    """
    if entry.flag_bits & 0x800:
        return entry.filename
    try:
        raw = entry.filename.encode("cp437")
    except UnicodeEncodeError:  # Python has found the name in an extra field.
        return entry.filename
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("cp850")


class Download:
    """Reads files until the limits are spent. Sizes are checked before anything is unpacked."""

    def __init__(self, limit: int | None = None, reduce: Callable[[File], File] = replace) -> None:
        """`reduce` takes each file as it is read, and returns what is to be kept of it."""
        self.bytes_left, self.files_left, self.reduce = limit or MAX_BYTES, MAX_FILES, reduce

    def read(self, path: Path) -> list[File]:
        """Return the files of a zip or a folder, or a single file of work."""
        if not path.exists():
            raise GradingError(_("There is no file or folder called {path}.").format(path=path))
        if path.is_dir() or path.suffix in (".ipynb", ".jsonl"):
            return self._loose(path)
        try:
            with zipfile.ZipFile(path) as archive:
                return list(self._entries(archive, (), str(path), self.bytes_left))
        except (zipfile.BadZipFile, NotImplementedError, UnicodeError) as error:
            raise GradingError(
                _("{path} is not a whole zip file. Download it again.").format(path=path)
            ) from error

    def unpacked(self, file: File, depth: int = 0) -> list[File]:
        """Return what a student's own zip holds, or any other file as it is."""
        if file.problem or not file.name.lower().endswith(".zip"):
            return [file]
        try:
            if depth == MAX_DEPTH:
                raise GradingError(
                    _("{file} lies more than {depth} zips deep").format(
                        file=file.name, depth=MAX_DEPTH
                    )
                )
            with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
                inner = list(self._entries(archive, file.parts, file.name, MAX_INNER_BYTES))
        except GradingError as error:
            return [File(file.parts, problem=str(error))]
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            return [File(file.parts, problem=_("{file} is a damaged zip").format(file=file.name))]
        if not inner:
            return [File(file.parts, problem=_("{file} is an empty zip").format(file=file.name))]
        return [found for each in inner for found in self.unpacked(each, depth + 1)]

    def _spend(self, sizes: list[int], what: str, limit: int) -> None:
        limit = min(limit, self.bytes_left)
        if sum(sizes) > limit:
            message = _(
                "{file} is too large: it holds {size} MB unpacked, and the limit is {limit} MB"
            )
            raise GradingError(
                message.format(file=what, size=round(sum(sizes) / MB), limit=limit // MB)
            )
        if len(sizes) > self.files_left:
            message = _("{file} holds too many files: the limit is {limit} in all")
            raise GradingError(message.format(file=what, limit=MAX_FILES))
        self.bytes_left -= sum(sizes)
        self.files_left -= len(sizes)

    def _entries(
        self, archive: zipfile.ZipFile, under: tuple[str, ...], what: str, limit: int
    ) -> Iterator[File]:
        named = [(_parts(_name(e)), e) for e in archive.infolist() if e.filename[-1:] not in "/\\"]
        wanted = [(parts, e) for parts, e in named if parts and not any(map(is_clutter, parts))]
        self._spend([entry.file_size for _path, entry in wanted], what, limit)
        for parts, entry in wanted:
            data, problem = b"", ""
            if entry.flag_bits & 1:
                problem = _("{file} needs a password")
            elif entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                # Python cannot stop the other methods at the size that the entry declares.
                problem = _("{file} is zipped by an unusual method")
            else:
                try:
                    with archive.open(entry) as member:
                        data = member.read(entry.file_size + 1)
                except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError):
                    problem = _("{file} is damaged in the zip")
            yield self.reduce(File((*under, *parts), data, problem.format(file=parts[-1])))

    def _loose(self, path: Path) -> list[File]:
        path = Path(os.path.abspath(path))
        paths, top = ([], path) if path.is_dir() else ([path], path.parent)
        # Within one student's folder from Moodle, that folder's name is what says whose work it is.
        top = next(
            (up.parent for up in (top, *top.parents) if "_assignsubmission_" in up.name), top
        )
        for folder, inner, names in os.walk(path):
            inner[:] = sorted(name for name in inner if not is_clutter(name))
            paths += [Path(folder, name) for name in sorted(names) if not is_clutter(name)]
        self._spend([each.lstat().st_size for each in paths], str(path), self.bytes_left)
        files = []
        for each in paths:
            parts = _parts(each.relative_to(top).as_posix())
            if each.is_symlink() or not each.is_file():
                files.append(
                    File(parts, problem=_("{file} is a link, not a file").format(file=each.name))
                )
                continue
            try:
                files.append(self.reduce(File(parts, each.read_bytes())))
            except OSError as error:
                files.append(
                    File(
                        parts,
                        problem=_("{file} cannot be read: {cause}").format(
                            file=each.name, cause=error.strerror
                        ),
                    )
                )
        return files
