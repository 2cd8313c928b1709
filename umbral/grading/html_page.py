"""What the HTML pages share. A page is one file, fetches nothing, and runs no script but ours."""

import base64
import hashlib
from collections.abc import Iterable
from html import escape

from umbral.messages import _

STYLE = """
body { font: 17px/1.5 system-ui, sans-serif; max-width: 48em; margin: 2em auto; padding: 0 1em }
h2 { font-size: 1.15em; border-top: 1px solid #bbb; padding-top: .8em; margin-top: 1.5em }
h3 { font-size: 1em } summary { cursor: pointer } code { background: #f4f4f4 }
pre { white-space: pre-wrap; overflow-wrap: anywhere }
pre { background: #f4f4f4; padding: .7em; font-size: 14px } img { max-width: 100% }
table { border-collapse: collapse } td, th { padding: .1em .6em; text-align: left }
.data :is(td, th) { border-bottom: 1px solid #ddd }
.answer { overflow-wrap: anywhere }
.answer :is(h1, h2, h3) { font-size: 1em; border: 0; padding: 0; margin: 1em 0 0 }
"""


def tag(name: str, text: str) -> str:
    return f"<{name}>{escape(text)}</{name}>"


def table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    lines = ["".join(tag("th", cell) for cell in header)]
    lines += ["".join(tag("td", cell) for cell in row) for row in rows]
    return '<table class="data">' + "".join(f"<tr>{line}</tr>\n" for line in lines) + "</table>"


def page(title: str, body: list[str], style: str = "", script: str = "") -> bytes:
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    allowed = f"script-src 'sha256-{digest}'; default-src 'none'; img-src data:"
    allowed += "; style-src 'unsafe-inline'"
    # Translators: the code of your language, like "es".
    language = _("en")
    lines = [
        f'<!doctype html><html lang="{language}"><meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{allowed}">',
        '<meta name="viewport" content="width=device-width">',
        f"{tag('title', title)}<style>{STYLE}{style}</style>{tag('h1', title)}",
        *body,
        f"<script>{script}</script></html>" if script else "</html>",
    ]
    return "\n".join(lines).encode(errors="replace")
