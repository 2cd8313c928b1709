"""Putting the course in another language into a student's folder, beside the English one."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError, DeadKernelError
from tqdm import tqdm

from umbral.course import outputs
from umbral.course.delivery import Delivery, deliver, fingerprint
from umbral.course.outline import OUTLINE
from umbral.files.write import replacing
from umbral.messages import _
from umbral.samples import field
from umbral.samples.field.sources import folders
from umbral.translation.pages import course_in


def deliver_edition(english: dict[str, bytes], folder: Path, language: str) -> Delivery:
    """Bring ``folder/language`` up to date.

    The repository stores no translated figure, so new lessons are run, unless UMBRAL_FIGURES=off.
    """
    run = os.environ.get("UMBRAL_FIGURES") != "off"
    files, home = course_in(language, english), folder / language
    done = deliver(files, home)
    with_labs = all(map(field.is_present, folders()))
    names = [f"{lesson.stem}.ipynb" for lesson in OUTLINE if with_labs or not lesson.is_lab]
    waiting = [home / n for n in names if run and n in files and _is_untouched(home / n, files[n])]
    if waiting and os.access(home, os.W_OK):
        print(_("Drawing the figures in your language. This takes a few minutes, only once."))
        pool = ThreadPoolExecutor(2)
        try:
            list(
                tqdm(
                    pool.map(_add_outputs, waiting),
                    total=len(waiting),
                    bar_format="{n}/{total} {bar}",
                )
            )
        finally:
            pool.shutdown(cancel_futures=True)
    return done


def _is_untouched(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def _add_outputs(path: Path) -> None:
    notebook = nbformat.reads((before := path.read_bytes()).decode(), 4)
    try:
        outputs.run(notebook, is_lab=path.parent.name == "labs")
    except (CellExecutionError, DeadKernelError, RuntimeError, TimeoutError) as error:
        message = _("{name} is ready, but without its figures: {error}")
        return print(message.format(name=path.name, error=str(error)[-200:]), file=sys.stderr)
    if fingerprint(path.read_bytes()) == fingerprint(before):
        with replacing(path) as file:
            file.write((nbformat.writes(notebook) + "\n").encode())
