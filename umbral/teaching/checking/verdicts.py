"""What the checker says, and how it quotes a student's values."""

import html
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from umbral.messages import N_, _

LONGEST_QUOTED = 40  # Values. Anything larger is described instead.
_LOOKS = {
    "untried": ("○", N_("Not tried yet."), "#9A9A9A"),
    "right": ("✓", N_("Right."), "#009E73"),
    "wrong": ("✗", N_("Not yet."), "#D55E00"),
}
_EARLIER = N_("You checked an answer here before. This was your cell:")


@dataclass(frozen=True, repr=False)
class Verdict:
    """What the checker thinks of an answer. It displays itself."""

    status: Literal["untried", "right", "wrong"]
    message: str = ""
    earlier: str = ""  # The cell as it was last checked, if it has lost that answer.

    def __repr__(self) -> str:
        sign, heading, _color = _LOOKS[self.status]
        text = f"{sign} {_(heading)} {self.message}".strip()
        return f"{text}\n{_(_EARLIER)}\n{self.earlier}" if self.earlier else text

    def _repr_html_(self) -> str:
        sign, heading, color = _LOOKS[self.status]
        style = f"border-left: 4px solid {color}; padding: 4px 10px; white-space: pre-wrap"
        text = f"<b>{sign} {html.escape(_(heading))}</b> {html.escape(self.message)}"
        if self.earlier:
            summary, code = html.escape(_(_EARLIER)), html.escape(self.earlier)
            text += f"<details><summary>{summary}</summary><pre>{code}</pre></details>"
        return f'<div style="{style}">{text}</div>'


Exercise = Callable[[Any], Verdict]
NO_RESULT = N_("Make the function return its result, then run this again.")
NOT_A_FUNCTION = N_("Pass the function itself: its name, with no parentheses.")


def with_hint(finding: str, hint: str) -> Verdict:
    """Call an answer wrong: what was found, and then a hint."""
    return Verdict("wrong", finding + "\n" + _("Hint: {hint}").format(hint=hint))


class Mistake(Exception):
    """Raised while an answer is measured, to call it wrong with this message."""


def is_blank(answer: Any) -> bool:
    """Tell whether the dots are all still in place."""
    parts = list(answer.values()) if isinstance(answer, dict) else answer
    if isinstance(parts, list | tuple) and parts:
        return all(map(is_blank, parts))
    return answer is ... or answer is None


def brief(value: Any) -> str:
    """A value as a student would type it, or its shape if it is large."""
    if isinstance(value, Exception):
        return f"{type(value).__name__} ({value})"
    if isinstance(value, np.ndarray | np.generic):
        if value.size > LONGEST_QUOTED:
            return _("<array of shape {shape}>").format(shape=value.shape)
        value = value.tolist()
    if isinstance(value, list | tuple):
        if len(value) > LONGEST_QUOTED:
            return _("<{count} values>").format(count=len(value))
        return ("[{}]" if isinstance(value, list) else "({})").format(", ".join(map(brief, value)))
    if isinstance(value, float):
        return f"{value:.6g}"
    return getattr(value, "__name__", None) or repr(value)
