"""The course's own files, told apart from any work that was done on them in a clone."""

import io
import subprocess
import tarfile
from collections.abc import Iterator
from pathlib import Path

from umbral.course.delivery import Work

_CONFLICT = b"\n<<<<<<< "  # Git wrote this, and kept the student's own version in a stash.


def bundled_lessons() -> Path:
    """Find the lessons: inside the package if it came as a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    inside = package / "notebooks"
    return inside if inside.is_dir() else package.parent / "notebooks"


def course_files(source: Path) -> dict[str, bytes]:
    """The files to hand out. In a clone they are the committed ones, with nobody's answers."""
    return _committed(source, "HEAD") or {
        name: (source / name).read_bytes()
        for name in _names(source)
        if not name.startswith("umbral-progress") and "uploads" not in name.split("/")
    }


def work_in_clone(source: Path) -> Iterator[Work]:
    """What was changed or added in a clone's lessons, and then what `git stash` has put aside."""
    if not (head := _committed(source, "HEAD")):
        return
    for name in _names(source):
        content = (source / name).read_bytes()
        if content != head.get(name) and _CONFLICT not in content:
            yield Work(name, content, head.get(name))
    for stash in _git(source, "stash", "list", "--format=%H").decode().split():
        before = _committed(source, f"{stash}^1")
        # The third parent, if there is one, holds the files that git does not track.
        for name, content in (_committed(source, stash) | _committed(source, f"{stash}^3")).items():
            if content != before.get(name):
                yield Work(name, content, before.get(name))


def blocks_pull(source: Path) -> bool:
    """Whether a lesson that git tracks has been changed."""
    return bool(_git(source, "status", "--porcelain", "--untracked-files=no", "--", source.name))


def _names(source: Path) -> list[str]:
    names = (path.relative_to(source) for path in sorted(source.rglob("*")) if path.is_file())
    return [name.as_posix() for name in names if _is_visible(name)]


def _is_visible(name: Path) -> bool:
    return not any(part.startswith((".", "__pycache__")) for part in name.parts)


def _committed(source: Path, commit: str) -> dict[str, bytes]:
    if not (packed := _git(source, "archive", "--format=tar", f"{commit}:{source.name}")):
        return {}
    with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
        members = [m for m in archive if m.isfile() and _is_visible(Path(m.name))]
        return {m.name: file.read() for m in members if (file := archive.extractfile(m))}


def _git(source: Path, *arguments: str) -> bytes:
    """What git prints. Nothing if it fails, is not installed, or this is no clone."""
    if not (source.parent / ".git").exists():
        return b""
    command = ["git", "-c", "core.autocrlf=false", *arguments]
    try:
        return subprocess.run(command, cwd=source.parent, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return b""
