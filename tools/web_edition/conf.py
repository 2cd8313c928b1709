"""Sphinx's settings. The language is UMBRAL_LANGUAGE's."""

import json
from pathlib import Path
from typing import Any

import sphinx
from babel.core import get_global
from sphinx.ext.mathjax import html_visit_displaymath, html_visit_math
from sphinx.locale import get_translation

from umbral import messages
from umbral.messages import N_, _

project = html_title = "umbral"
copyright = _("The umbral developers")
extensions = ["myst_nb"]

# Sphinx files its own words under "es", but under "pt_BR".
_region = get_global("likely_subtags").get(messages.language(), "").rpartition("_")[2]
language = f"{messages.language()}_{_region}"
if messages.language() == "en" or not Path(sphinx.package_dir, "locale", language).is_dir():
    language = messages.language()

nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
myst_update_mathjax = False
smartquotes = False
highlight_language = "none"

html_theme = "furo"
html_theme_options = {"announcement": "languages", "top_of_page_buttons": []}
templates_path = ["templates"]
html_static_path = ["static"]
html_css_files = ["katex/katex.min.css", "frames.css", "course.css"]
html_js_files = ["katex/katex.min.js", "frames.js", "reading.js", "questions.js"]
html_math_renderer = "katex"
html_copy_source = False
html_show_sphinx = False
html_use_index = False
html_context = {
    "scroll_cue": _("Scroll sideways to see the rest."),
    "close_figure": _("Close the figure"),
}
# The theme's words that Sphinx's catalogs lack.
_THEME_WORDS = [
    N_("On this page"),
    N_("Back to top"),
    N_("Skip to content"),
    N_("Next"),
    N_("Previous"),
    N_("Home"),
]


def _add_context(app: Any, name: str, template: str, context: Any, tree: Any) -> None:
    context["editions"] = json.loads((app.srcdir / "editions.json").read_text("utf-8"))
    context["edition"] = messages.language()
    context["_"] = lambda text: (_ if text in _THEME_WORDS else get_translation("sphinx"))(text)


def setup(app: Any) -> None:
    # The markup is MathJax's. KaTeX, which the slides bring, typesets it: see static/reading.js.
    app.add_html_math_renderer("katex", (html_visit_math, None), (html_visit_displaymath, None))
    app.connect("html-page-context", _add_context)
