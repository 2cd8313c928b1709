"""Show Markdown and its formulas as HTML that runs no script and fetches nothing."""

import base64
import io
import re
from functools import cache
from html import escape, unescape
from urllib.parse import unquote

import mistune

from umbral.messages import _

# Code comes first, so that a dollar sign inside it starts no formula.
PIECES = re.compile(r"(```.*?```|`[^`\n]*`)|\$\$(.+?)\$\$|(?<!\\)\$([^$\n]+)\$", re.DOTALL)
HOLE = "\ue000"  # It holds a formula's place, and Markdown leaves it alone.
LONGEST_FORMULA = 300
DATA_PICTURE = re.compile(r"data:image/(png|jpeg|gif|webp|svg\+xml);base64,[A-Za-z0-9+/=]+")
IMG_TAG = re.compile(r"""<img\b[^>]*?\bsrc\s*=\s*["']([^"'<>]+)["'][^>]*>""", re.IGNORECASE)


def picture(url: str) -> str:
    """Show a picture that is whole in its URL, and name any other."""
    if DATA_PICTURE.fullmatch(url):
        alt = escape(_("A picture"))
        return f'<img class="picture" alt="{alt}" src="{url}">'
    missing = _("[a picture that is not here: {name}]").format(name=url[:80])
    return f"<i>{escape(missing)}</i>"


class _Renderer(mistune.HTMLRenderer):
    def __init__(self, pictures: dict[str, str]) -> None:
        super().__init__(escape=True)
        self.pictures = {unquote(name): data for name, data in pictures.items()}

    def image(self, text: str, url: str, title: str | None = None) -> str:
        return picture(self.pictures.get(unquote(unescape(url)).removeprefix("./"), url))


@cache
def _formula(source: str) -> str:
    """Draw it with Matplotlib, or show its source if that knows too little LaTeX."""
    from matplotlib import mathtext, rc_context
    from matplotlib.font_manager import FontProperties

    plain, file = f"<code>{escape(source)}</code>", io.BytesIO()
    if len(source) > LONGEST_FORMULA:
        return plain
    latex = re.sub(r"\\([lg]e)\b", r"\\\1q", " ".join(source.split()))
    try:
        with rc_context({"text.usetex": False}):
            depth = mathtext.math_to_image(f"${latex}$", file, FontProperties(size=13), 72, "svg")
    except (ValueError, RecursionError):
        return plain
    data = base64.b64encode(file.getvalue()).decode()
    place = f'style="vertical-align: {-depth:.0f}pt"'
    return f'<img alt="{escape(source)}" {place} src="data:image/svg+xml;base64,{data}">'


def as_html(markdown: str, pictures: dict[str, str] | None = None) -> str:
    """Return the text as a notebook would show it, but with any HTML of its own left as text.

    `pictures` has the data URL of each name by which the text may ask for one.
    """
    formulas = []

    def lift(found: re.Match[str]) -> str:
        if found[1]:
            return found[1]
        formulas.append(found[2] or found[3])
        return f"{HOLE}{len(formulas) - 1}{HOLE}"

    def put_back(found: re.Match[str]) -> str:
        if found[1] is None or int(found[1]) >= len(formulas):
            return found[0]
        return _formula(formulas[int(found[1])])

    render = mistune.create_markdown(renderer=_Renderer(pictures or {}), plugins=["table"])
    markdown = IMG_TAG.sub(r"![](<\1>)", markdown)
    html = str(render(PIECES.sub(lift, markdown.replace(HOLE, ""))))
    return re.sub(rf"<[^>]*>|{HOLE}(\d+){HOLE}", put_back, html)
