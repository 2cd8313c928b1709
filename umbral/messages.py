"""The one door through which every text for a student or a teacher passes, to be translated.

A message is one or more whole sentences in a single literal, with named placeholders::

    _("{name} needs a 2-D image, not one of shape {shape}.").format(name=name, shape=shape)

Never build one from pieces of a sentence, and never let code read one.
"""

import gettext
import io
import os
import re
from functools import cache
from pathlib import Path

LOCALE = Path(__file__).with_name("locale")
VARIABLE = "UMBRAL_LANGUAGE"


@cache
def languages() -> list[str]:
    """English, and each language that has a folder of catalogs."""
    return ["en", *sorted(path.parent.name for path in LOCALE.glob("*/messages"))]


def language() -> str:
    """The reader's language. "pt_BR" counts as "pt", and one that we lack as English."""
    code = re.split("[-_.]", os.environ.get(VARIABLE, "en").lower())[0]
    return code if code == "en" or code in languages() else "en"


@cache
def translations(code: str, files: str = "messages/*.po") -> gettext.NullTranslations:
    """The catalogs that match `files`. Fuzzy entries, whose English has changed, are left out."""
    merged = gettext.NullTranslations()
    for path in sorted((LOCALE / code).glob(files)):
        from babel.messages import mofile, pofile

        compiled = io.BytesIO()
        mofile.write_mo(compiled, pofile.read_po(io.BytesIO(path.read_bytes())))
        merged.add_fallback(gettext.GNUTranslations(io.BytesIO(compiled.getvalue())))
    return merged


def _(message: str) -> str:
    """The message in the reader's language."""
    return message and translations(language()).gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    """The form of the message that suits `count`."""
    return translations(language()).ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a message that is written at import time. Pass it to `_` when it is shown."""
    return message
