"""Finding the pieces of Markdown and of Python that a reader reads, and replacing each."""

import re
from collections.abc import Callable

from umbral.methods.catalog import METHODS

Translate = Callable[[str, str], str]  # From the kind of a piece and its text, to the new text.
PARAGRAPH, COMMENT, STRING = "paragraph", "comment", "string"

INLINE_CODE = re.compile(r"`[^`\n]+`")
MATH = re.compile(r"\$\$.+?\$\$|(?<!\\)\$[^$\n]+\$", re.DOTALL)
MATH_TEXT = re.compile(r"\\(?:text|textbf|textit|textrm)\{([^{}]*)\}")
PLACEHOLDER = re.compile(r"<<.*?>>|<%.*?%>|\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}")
TAG = re.compile(r"</?[a-z][a-z0-9]*(?:\s[^<>]*)?>")
# Fenced code, a blank line or a template's statement ends a paragraph.
_BETWEEN = re.compile(
    r"(^[ \t]*```.*?^[ \t]*```$|\n[ \t]*\n|^<%[^\n]*%>$)", re.DOTALL | re.MULTILINE
)
_TOKEN = re.compile(
    r"""<<.*?>>|<%.*?%>|<\#.*?\#>|(?P<hash>\#[ ]*)(?P<comment>[^\n]*)
    |(?P<open>\b[rfRF]{1,2})?(?P<quote>\"\"\"|'''|"|')(?P<string>(?s:\\.|[^\\])*?)(?P=quote)""",
    re.VERBOSE,
)
_NOT_PROSE = re.compile(r"(noqa|type:|fmt:|ruff:|BEGIN |END |Hidden checks|Class edition)")
# A single word that follows one of these is for the program: cmap="gray", load("coins").
_FOR_THE_PROGRAM = re.compile(
    r"(\b(?!\w*(label|title|name|description)\w*=)\w+=[\[(]?"
    r"|\b(check|progress|load|fetch|is_present|axis|getattr|astype|[xy]scale|import_module)\(\s*)$"
)


def in_markdown(text: str, translate: Translate) -> str:
    """Translate each paragraph, and the comments and strings of any code in it."""
    parts = _BETWEEN.split(text)
    for i, part in enumerate(parts):
        if part.lstrip().startswith("```python"):
            parts[i] = in_code(part, translate)
        elif part.lstrip().startswith("```sh"):
            parts[i] = in_code(part, only(COMMENT, translate))
        elif i % 2 == 0 and _has_words(paragraph := part.strip()):
            new = INLINE_CODE.sub(
                lambda code: in_code(code[0], only(STRING, translate)),
                translate(PARAGRAPH, paragraph),
            )
            parts[i] = part.replace(paragraph, new)
    return "".join(parts)


def in_code(code: str, translate: Translate) -> str:
    """Translate each comment, and each string that may be meant for a reader."""

    def replace(found: re.Match[str]) -> str:
        if comment := found["comment"]:
            prose = _has_words(comment) and not _NOT_PROSE.match(comment)
            return found["hash"] + (translate(COMMENT, comment) if prose else comment)
        text = found["string"]
        if not text or not _is_for_readers(text, code[max(found.start() - 40, 0) : found.start()]):
            return found[0]
        return (found["open"] or "") + found["quote"] + translate(STRING, text) + found["quote"]

    return _TOKEN.sub(replace, code)


def only(wanted: str, translate: Translate) -> Translate:
    """Translate pieces of one kind, and leave the others."""
    return lambda kind, text: translate(kind, text) if kind == wanted else text


def _has_words(text: str) -> bool:
    text = MATH.sub(lambda math: " ".join(MATH_TEXT.findall(math[0])), text)
    for pattern in (INLINE_CODE, PLACEHOLDER, TAG):
        text = pattern.sub(" ", text)
    return bool(re.search(r"[A-Za-z][a-z]", text))


def _is_for_readers(text: str, before: str) -> bool:
    if not _has_words(text):
        return False
    if " " in text:
        return True
    return not (
        text in METHODS
        or re.search(r"[_/#*]|\.\w", PLACEHOLDER.sub("", text))
        or _FOR_THE_PROGRAM.search(before)
    )
