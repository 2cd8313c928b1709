"""The language of a student's copy, and the few texts in it that marking must recognize."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager

from nbformat import NotebookNode

from umbral.messages import N_, VARIABLE, languages, translations

METADATA_KEY = "umbral_language"
UNANSWERED, NO_CODE = N_("YOUR ANSWER HERE"), N_("YOUR CODE HERE")
EXPERIMENTS, SKIPPED = N_("Your experiments."), N_("Marking skips this cell.")
_SETTING = re.compile(rf"""(?m)^os\.environ\[["']{VARIABLE}["']\] *= *["'](\w+)["']""")


def language_of(notebook: NotebookNode) -> str:
    """What the notebook's code sets, or else what its metadata says. Without either, English."""
    found = _SETTING.search("\n".join(cell.source for cell in notebook.cells))
    code = found[1] if found else notebook.metadata.get(METADATA_KEY)
    return str(code) if code in languages() else "en"


def in_every_language(message: str) -> list[str]:
    """The longest comes first, since one may contain another."""
    texts = (translations(code).gettext(message) for code in languages())
    return sorted(texts, key=len, reverse=True)


@contextmanager
def spoken(language: str) -> Iterator[None]:
    """Make `_` answer in this language for a while. It holds for every thread."""
    before = os.environ.get(VARIABLE)
    os.environ[VARIABLE] = language
    try:
        yield
    finally:
        if before is None:
            del os.environ[VARIABLE]
        else:
            os.environ[VARIABLE] = before
