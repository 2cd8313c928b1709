"""Notice when a student's function hands its job to a library.

Python's profiling hook reports each call as it happens, so it does not matter how the library was
imported or renamed. This catches a shortcut; it is no defense against a determined cheat.
"""

import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import FrameType

# Modules that any answer may call. The rest of umbral is the solution, or leads to it.
TOOLS = ("umbral.core.color", "umbral.files")
ALWAYS_ALLOWED = (*TOOLS, "umbral.core.errors", "umbral.messages", "umbral.teaching.homework")

# A keyer may be built from the library's thresholds, and from what the earlier lesson 16 imports.
KEYER_PARTS = (
    "umbral.core",
    "umbral.methods",
    "umbral._engine",
    "umbral._diagnostics",
    "umbral._released.illustrations.lesson16",
)

PEERS = ("skimage", "cv2", "mahotas", "doxapy", "SimpleITK")
WATCHED = ("umbral", "pymatting", *PEERS)
SOLUTION_NAME = re.compile("threshold|otsu|binariz|to_binary", re.IGNORECASE)


@cache
def _is_solution(module: str, name: str, allowed: tuple[str, ...]) -> bool:
    package = module.partition(".")[0]
    if package == "umbral":
        return not module.startswith((*ALWAYS_ALLOWED, *allowed)) and name != "__getattr__"
    if package in PEERS and "umbral.methods" not in allowed:
        return bool(SOLUTION_NAME.search(f"{module}.{name}"))
    return package == "pymatting"


def _is_incidental(frame: FrameType | None) -> bool:
    """What runs while a module loads, or inside an allowed tool, is not the student's choice."""
    while frame:
        importing = frame.f_code.co_filename.startswith("<frozen importlib")
        if importing or str(frame.f_globals.get("__name__")).startswith(TOOLS):
            return True
        frame = frame.f_back
    return False


@contextmanager
def library_calls(allowed: tuple[str, ...] = ()) -> Iterator[list[str]]:
    """Yield a list that gains the name of the first ready-made solution that the block calls.

    Examples
    --------
    >>> import numpy as np
    >>> from skimage.filters import threshold_otsu as mine
    >>> with library_calls() as called:
    ...     t = mine(np.arange(9))
    >>> called
    ['skimage.filters.thresholding.threshold_otsu']
    """
    called: list[str] = []

    def watch(frame: FrameType, event: str, function: object) -> None:
        if called or event not in ("call", "c_call"):
            return
        if event == "call":
            module = str(frame.f_globals.get("__name__"))
            if not module.startswith(WATCHED):  # Reading f_code wakes the grader's audit hook.
                return
            name = frame.f_code.co_name
        else:
            # OpenCV's compiled functions do not say which module they belong to.
            module = getattr(function, "__module__", None) or "cv2"
            name = getattr(function, "__name__", "")
        if _is_solution(module, name, allowed) and not _is_incidental(frame):
            called.append(f"{module}.{name}")

    before, before_in_threads = sys.getprofile(), threading.getprofile()
    threading.setprofile(watch)
    sys.setprofile(watch)
    try:
        yield called
    finally:
        sys.setprofile(before)
        threading.setprofile(before_in_threads)
