"""Looking up a page's pieces, and what the homework needs to make its own copies in a language."""

import re
from pathlib import PurePosixPath

from umbral.messages import VARIABLE, translations
from umbral.translation.text import STRING, Translate, in_code, in_markdown

COMMON = "common"  # The catalog of what many pages say.


def catalog_name(path: str) -> str:
    """The catalog of the page at this path, such as "lab1_nuclei" or "slides-otsu"."""
    file = PurePosixPath(path)
    folder = file.parent.name
    prefix = {"slides": "slides-", "instructor": "teachers-"}.get(folder, "")
    return prefix + file.stem


def translator(path: str, language: str) -> Translate:
    """Look each piece up in the page's own catalog, and then in the common one."""
    catalogs = [translations(language, f"pages/{name}.po") for name in (catalog_name(path), COMMON)]

    def translate(kind: str, text: str) -> str:
        return next((new for c in catalogs if (new := c.pgettext(kind, text)) != text), text)

    return translate


def in_template(text: str, translate: Translate) -> str:
    """Translate a homework's template. Single words in its code are keys that marking reads."""

    def phrases(kind: str, text: str) -> str:
        return text if kind == STRING and " " not in text else translate(kind, text)

    parts = re.split(r"(?m)^(%% .*)$", text)
    for i in range(0, len(parts), 2):
        kind = parts[i - 1].split()[1] if i else "task"
        if kind in ("task", "written"):
            parts[i] = in_markdown(parts[i], phrases)
        else:
            shown, *hidden = parts[i].partition("# BEGIN HIDDEN TESTS")
            parts[i] = "".join([in_code(shown, phrases), *hidden])
    return "".join(parts)


def speaking(code: str, language: str) -> str:
    """A notebook's first cell, preceded by what makes the library answer in `language`."""
    return f'import os\n\nos.environ["{VARIABLE}"] = "{language}"\n\n{code}'
