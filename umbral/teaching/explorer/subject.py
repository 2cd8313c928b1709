"""The picture being explored, and the Python that would load it again."""

import io
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.counting import histogram
from umbral.core.histogram import Histogram
from umbral.core.ruler import regrouped
from umbral.samples import PHOTOGRAPHS, load
from umbral.teaching.drawing.arguments import as_picture, collected_warnings, is_file
from umbral.teaching.widgets.saving import keep_upload


@dataclass(frozen=True)
class Subject:
    """A gray picture, with what the explorer needs to know of it."""

    name: str
    image: NDArray[Any]
    h: Histogram
    code: str
    objects: str | None = None  # "dark" or "bright", if known.
    note: str = ""


def quoted(text: str) -> str:
    """`text` as a Python string literal."""
    return json.dumps(text, ensure_ascii=False)


def sample(name: str) -> Subject:
    """One of the bundled photographs."""
    code = f"umbral.samples.load({quoted(name)})"
    return _subject(name, load(name), code, PHOTOGRAPHS[name].objects)


def given(source: Any) -> Subject:
    """Whatever was passed to `explore`, which the code calls ``image`` unless it is a path."""
    if isinstance(source, str | os.PathLike):
        return _subject(Path(source).name, source, _reading(source))
    if is_file(source):
        return _subject("image", source, "umbral.read_image(image)")
    return _subject("image", source, "umbral.to_gray(image)" if np.ndim(source) == 3 else "image")


def uploaded(file: io.BytesIO) -> Subject:
    """An upload. A copy is kept beside the notebook, so that the code can find it."""
    with collected_warnings() as notes:
        image = as_picture(file)
    try:
        path = keep_upload(file)
        notes.append(f"A copy of your picture is in {path.as_posix()}.")
    except OSError as error:
        path = Path(file.name)
        notes.append(f"No copy was kept ({error.strerror}), so give the code your file's path.")
    return _subject(file.name, image, _reading(path), note=" ".join(notes))


def _reading(path: str | os.PathLike[str]) -> str:
    return f"umbral.read_image({quoted(Path(path).as_posix())})"


def _subject(
    name: str, source: Any, code: str, objects: str | None = None, note: str = ""
) -> Subject:
    with collected_warnings() as notes:
        image = as_picture(source)
    return Subject(name, image, regrouped(histogram(image)), code, objects, note or " ".join(notes))
