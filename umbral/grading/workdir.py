"""The temporary folder in which one notebook runs, and the kernel's environment there."""

import os
import shutil
import site
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from umbral.teaching.homework.outcomes import SEED_VARIABLE

GUARD = ["--ext=umbral_guard", "--InteractiveShellApp.reraise_ipython_extension_failures=True"]


@cache
def _font_lists() -> list[Path]:
    """Matplotlib's list of fonts, which every kernel would otherwise take seconds to make."""
    import matplotlib.font_manager

    return list(Path(matplotlib.get_cachedir()).glob("fontlist-*.json"))


def _copy_in(files: dict[str, bytes], folder: Path) -> None:
    for name, data in files.items():
        path = Path(folder, name).resolve()
        if path.is_relative_to(folder.resolve()):  # "C:" is a name on Linux only.
            with suppress(OSError, ValueError):  # If the notebook needs it, the notes will say.
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(data)


@contextmanager
def workdir(files: dict[str, bytes], seed: bytes) -> Iterator[tuple[Path, dict[str, str]]]:
    """Yield a working folder that holds `files`, and the variables for its kernel."""
    with tempfile.TemporaryDirectory(prefix="umbral-", ignore_cleanup_errors=True) as name:
        top = Path(name)
        # Two folders down, as in the course, so that "../picture.png" is inside too.
        work, home, temp, code = (top / n for n in ("notebooks/homework", "home", "tmp", "code"))
        for folder in (work, home, temp, code):
            folder.mkdir(parents=True)
        _copy_in(files, work)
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
                "UMBRAL_PROGRESS": "off",
                "UMBRAL_WORKDIR": name,
                "UMBRAL_REAL_HOME": str(Path.home()),
                SEED_VARIABLE: seed.hex(),
            },
        )
