"""What the checker says, and how it quotes a student's values."""

import html
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

LONGEST_QUOTED = 40  # Values. Anything larger is described instead.
_LOOKS = {
    "untried": ("○ Not tried yet.", "#9A9A9A"),
    "right": ("✓ Right.", "#009E73"),
    "wrong": ("✗ Not yet.", "#D55E00"),
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """What the checker thinks of an answer. It displays itself."""

    status: Literal["untried", "right", "wrong"]
    message: str = ""
    earlier: str = ""  # The cell as it was last checked, if it has lost that answer.

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.message}".strip()

    def _repr_html_(self) -> str:
        heading, color = _LOOKS[self.status]
        style = f"border-left: 4px solid {color}; padding: 4px 10px; white-space: pre-wrap"
        return f'<div style="{style}"><b>{heading}</b> {html.escape(self.message)}</div>'


Exercise = Callable[[Any], Verdict]
UNTRIED = Verdict("untried", "Put your answer in place of the dots, then run this cell again.")
NO_RESULT = Verdict("untried", "Make the function return its result, then run this again.")
NOT_A_FUNCTION = "Pass the function itself: its name, with no parentheses."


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
            return f"<array of shape {value.shape}>"
        value = value.tolist()
    if isinstance(value, list | tuple):
        if len(value) > LONGEST_QUOTED:
            return f"<{len(value)} values>"
        return ("[{}]" if isinstance(value, list) else "({})").format(", ".join(map(brief, value)))
    if isinstance(value, float):
        return f"{value:.6g}"
    return getattr(value, "__name__", None) or repr(value)
