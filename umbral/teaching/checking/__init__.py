"""The exercise checker: `check` says whether an answer is right, and hints if it is not.

An exercise's judge is one of these, or any function from an answer to a `Verdict`.

`Answer`    a number, a word, or a sequence of them
`Split`     a threshold: any that divides the levels in the same way
`Choice`    one of a few options, each wrong one with its own hint
`Function`  a function, tried on cases
`Goal`      anything that measures well enough
`in_parts`  several of those at once
"""

from umbral.teaching.checking.answers import Answer, Choice, Split, in_parts
from umbral.teaching.checking.checker import check
from umbral.teaching.checking.comparing import same, same_split
from umbral.teaching.checking.functions import Function
from umbral.teaching.checking.goals import Goal, as_mask, call
from umbral.teaching.checking.verdicts import Exercise, Mistake, Verdict, brief, is_blank

__all__ = [
    "Answer",
    "Choice",
    "Exercise",
    "Function",
    "Goal",
    "Mistake",
    "Split",
    "Verdict",
    "as_mask",
    "brief",
    "call",
    "check",
    "in_parts",
    "is_blank",
    "same",
    "same_split",
]
