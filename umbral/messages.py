"""The one door through which every text for a student or a teacher passes, to be translated.

A message is one or more whole sentences in a single literal, with named placeholders::

    _("{name} needs a 2-D image, not one of shape {shape}.").format(name=name, shape=shape)

Never build one from pieces of a sentence, and never let code read one.
"""

import gettext

_catalog = gettext.NullTranslations()


def _(message: str) -> str:
    """The message in the reader's language."""
    return _catalog.gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    """The form of the message that suits `count`."""
    return _catalog.ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a message that is written at import time. Pass it to `_` when it is shown."""
    return message
