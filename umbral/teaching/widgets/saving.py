"""Saving what a widget made or was given, without ever replacing a file."""

import io
import itertools
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from umbral.files import write_image
from umbral.messages import _

UPLOADS = Path("uploads")


def save_new(image: Any, stem: str, dpi: tuple[float, float] | None = None) -> Path:
    """Write ``stem.png`` in the current folder, or ``stem-2.png`` if that exists, and so on."""
    paths = _names(Path(), stem, ".png")
    return next(path for path in paths if _create(path, lambda p: write_image(p, image, dpi=dpi)))


def saved_message(path: Path) -> str:
    """Say where a file went. The current folder need not be the notebook's."""
    text = _("Saved {name} in {folder}. To download it, right-click it in the file browser.")
    return text.format(name=path.name, folder=path.absolute().parent)


def keep_upload(file: io.BytesIO) -> Path:
    """Keep an uploaded file in the uploads folder, unless the very same is there already."""
    data, name = file.getvalue(), Path(file.name)
    UPLOADS.mkdir(exist_ok=True)
    return next(
        path
        for path in _names(UPLOADS, name.stem, name.suffix)
        if _create(path, lambda p: p.write_bytes(data))
        or (path.is_file() and path.read_bytes() == data)
    )


def _names(folder: Path, stem: str, suffix: str) -> Iterator[Path]:
    """File names that any system accepts, and that cannot lead out of `folder`."""
    stem = (
        unicodedata.normalize("NFC", stem)[-90:]
        .encode(errors="ignore")[-200:]
        .decode(errors="ignore")
    )
    stem, suffix = (  # Letters, their accents and vowel signs, and numbers.
        "".join(c if unicodedata.category(c)[0] in "LMN" or c in "-. " else "_" for c in part)
        for part in (stem, suffix[:6])
    )
    stem = stem.strip(". ") or "picture"
    for n in itertools.count(1):
        yield folder / f"{stem}{f'-{n}' if n > 1 else ''}{suffix}"


def _create(path: Path, write: Callable[[Path], object]) -> bool:
    """Write the file if its name is free. Claiming it first holds even against another notebook."""
    try:
        path.touch(exist_ok=False)
    except FileExistsError:
        return False
    try:
        write(path)
    except BaseException:
        path.unlink()
        raise
    return True
