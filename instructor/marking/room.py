"""The temporary folder in which one notebook runs, and the kernel's environment there."""

import os
import shutil
import site
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from marking.course import secret
from umbral.teaching.homework.checks import SEED_VARIABLE

GUARD = ["--ext=umbral_guard", "--InteractiveShellApp.reraise_ipython_extension_failures=True"]


@cache
def _font_lists() -> list[Path]:
    """Matplotlib's list of fonts, which every kernel would otherwise take seconds to make."""
    import matplotlib.font_manager

    return list(Path(matplotlib.get_cachedir()).glob("fontlist-*.json"))


@contextmanager
def private_room(files: str | None) -> Iterator[tuple[Path, dict[str, str]]]:
    """Yield a working folder that holds a copy of `files`, and the variables for its kernel."""
    with tempfile.TemporaryDirectory(prefix="umbral-", ignore_cleanup_errors=True) as name:
        room = Path(name)
        # Two folders down, as in the course, so that "../picture.png" is in the room too.
        work, home, temp, code = (room / n for n in ("notebooks/homework", "home", "tmp", "code"))
        for folder in (work, home, temp, code):
            folder.mkdir(parents=True)
        if files:
            shutil.copytree(files, work, dirs_exist_ok=True, copy_function=shutil.copyfile)
        shutil.copyfile(Path(__file__).with_name("guard.py"), code / "umbral_guard.py")
        for fonts in _font_lists():
            shutil.copy(fonts, home)
        paths = [
            os.path.abspath(p) for p in os.environ.get("PYTHONPATH", "").split(os.pathsep) if p
        ]
        homes = ["HOME", "USERPROFILE", "IPYTHONDIR", "MPLCONFIGDIR", "XDG_CACHE_HOME"]
        yield (
            work,
            {
                **os.environ,
                **dict.fromkeys(homes, str(home)),
                **dict.fromkeys(["TMPDIR", "TEMP", "TMP"], str(temp)),
                # One core each, so that no notebook slows its neighbor into the time limit.
                **dict.fromkeys(
                    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1"
                ),
                "PYTHONPATH": os.pathsep.join([str(code), *paths]),
                "PYTHONUSERBASE": site.getuserbase(),
                "NBGRADER_EXECUTION": "autograde",
                "UMBRAL_ROOM": name,
                "UMBRAL_REAL_HOME": str(Path.home()),
                SEED_VARIABLE: secret().hex(),
            },
        )
