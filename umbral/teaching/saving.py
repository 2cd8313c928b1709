"""Saving a widget's result without ever replacing a file."""

import itertools
import re
from pathlib import Path
from typing import Any

from umbral.files import write_image


def save_new(image: Any, stem: str) -> Path:
    """Write ``stem.png`` in the current folder, or ``stem-2.png`` if that exists, and so on."""
    safe = re.sub(r"[^\w\- ]+", "_", stem)[-60:].strip() or "picture"
    for n in itertools.count(1):
        path = Path(f"{safe}.png" if n == 1 else f"{safe}-{n}.png")
        try:
            path.touch(exist_ok=False)  # Claims the name, even against another notebook.
        except FileExistsError:
            continue
        break
    try:
        write_image(path, image)
    except BaseException:
        path.unlink()
        raise
    return path
