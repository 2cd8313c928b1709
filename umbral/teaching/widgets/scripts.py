"""Scripts that add to standard widgets what only a browser can know or do.

They need no Jupyter extension, and where a page forbids them the widgets still work.
"""

import html
from pathlib import Path

import ipywidgets as ui


def script(path: Path, **texts: str) -> ui.HTML:
    """An unseen widget that runs a .js file of ours, and applies the .css file beside it.

    Browsers skip a <script> that is written into a page, but do tell a <style> that it has
    loaded. The script finds that element as ``this``, and the `texts` in its dataset.
    """
    code, sheet = path.read_text(encoding="utf-8"), path.with_suffix(".css")
    rules = sheet.read_text(encoding="utf-8") if sheet.exists() else "/* none */"
    data = "".join(f'data-{name}="{html.escape(text)}" ' for name, text in texts.items())
    element = f'<style {data}onload="{html.escape(code)}">{rules}</style>'
    return ui.HTML(element, layout={"display": "none"})
