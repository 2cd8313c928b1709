"""A slide's Markdown as HTML, with the lesson's numbers filled in and its formulas marked."""

import re
from fractions import Fraction
from html import escape
from typing import Any

import mistune

from umbral.messages import language

_VALUE = re.compile(r"<< (.+?)(?::([-+,.\d]*[dfg%]?))? >>")
# Code comes first, so that a dollar sign inside it starts no formula.
_PIECE = re.compile(r"```.*?```|`[^`\n]*`|\$\$(.+?)\$\$|(?<!\\)\$([^$\n]+)\$", re.DOTALL)
_HOLE = "\ue000"  # It holds a formula's place, and Markdown leaves it alone.
_render = mistune.create_markdown(escape=False, plugins=["table"])


def as_html(markdown: str, names: dict[str, Any]) -> str:
    """Replace each ``<< expression >>`` by its value among `names`. KaTeX sets the formulas."""
    formulas = []

    def lift(found: re.Match[str]) -> str:
        if not (tex := found[1] or found[2]):
            return found[0]
        tex = _VALUE.sub(lambda value: _written(value, names, in_formula=True), tex)
        formulas.append(f'<span class="math{" display" * bool(found[1])}">{escape(tex)}</span>')
        return f"{_HOLE}{len(formulas) - 1}{_HOLE}"

    text = _VALUE.sub(lambda value: _written(value, names), _PIECE.sub(lift, markdown))
    return re.sub(rf"{_HOLE}(\d+){_HOLE}", lambda hole: formulas[int(hole[1])], str(_render(text)))


def _written(found: re.Match[str], names: dict[str, Any], in_formula: bool = False) -> str:
    value, form = eval(found[1], names), found[2] or ""
    if isinstance(value, Fraction):
        if form:
            value = float(value)
        elif in_formula and value.denominator != 1:
            return rf"\frac{{{value.numerator}}}{{{value.denominator}}}"
    text = format(value, form)
    if "," in form and language() != "en":  # Other readers would take it for a decimal comma.
        text = text.replace(",", "" if in_formula else "\u202f")
    return text.replace("%", r"\%").replace(",", "{,}") if in_formula else escape(text)
