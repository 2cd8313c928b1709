"""A form for each exercise whose answer is numbers or words.

Every verdict in a form is the exercise's own judge's, asked at build time. The page only finds
which of those answers was typed: see static/questions.js.
"""

import ast
import inspect
import json
import math
import re
from collections.abc import Set
from html import escape
from typing import Any

import numpy as np

from umbral.messages import _, language
from umbral.teaching.checking import Answer, Choice, Split, Verdict, check, languages, words
from umbral.teaching.checking.answers import rounded
from umbral.teaching.checking.lookup import find_judge

Simple = Answer | Split | Choice
_CHECK = re.compile(r'(?m)^check\(\s*"([\w.]+)"')
_NO_ANSWER = "?"  # What a judge says to this, it says to any answer that it does not foresee.


def parts_of(judge: Any, name: str = "") -> dict[str, Simple] | None:
    """The simple judges inside `judge`, by name. None if any part needs Python."""
    if isinstance(judge, Simple):
        return {name: judge}
    if not inspect.isfunction(judge):
        return None
    inside = inspect.getclosurevars(judge)
    if "parts" in inside.nonlocals:  # Made by `in_parts`.
        found = [parts_of(part, key) for key, part in inside.nonlocals["parts"].items()]
        return {k: j for each in found for k, j in (each or {}).items()} if all(found) else None
    wrapped = [inside.nonlocals["judge"]] if "judge" in inside.nonlocals else []
    wrapped += [value for value in inside.globals.values() if isinstance(value, Simple)]
    return parts_of(wrapped[0], name) if len(wrapped) == 1 else None


def form_for(source: str) -> str | None:
    """The HTML of the form for an exercise's cell, if it can have one."""
    if not (found := _CHECK.search(source)) or not (parts := parts_of(find_judge(found[1]))):
        return None
    exercise, lesson = found[1], found[1].partition(".")[0]
    right = {name: _foreseen(judge)[0][0] for name, judge in parts.items()}

    def verdict(name: str, value: Any) -> Verdict:
        answer = right | {name: value}
        return check(exercise, answer.get("", answer))

    if (success := verdict(*next(iter(right.items())))).status != "right":
        return None  # The judge asks for more than its parts do.
    rules, fields, blanks = [], [], _blanks(source)
    for i, (name, judge) in enumerate(parts.items()):
        labels = [blanks[i] if len(blanks) == len(parts) else name or _("Your answer")]
        if not name and isinstance(right[name], list | tuple) and len(right[name]) == len(blanks):
            labels = blanks
        fields += [_field(label, judge, lesson, len(labels) == 1) for label in labels]
        cases = [
            [_pattern(value, judge, tolerance, lesson), _hint(verdict(name, value))]
            for value, tolerance in _foreseen(judge)
        ]
        otherwise = _hint(verdict(name, _NO_ANSWER))
        rules.append({"fields": len(labels), "cases": cases, "otherwise": otherwise})
        if isinstance(judge, Answer) and not judge.unit and isinstance(right[name], int | float):
            with_sign = f"{right[name]}%"  # A judge may take the sign as mere decoration.
            rules[-1]["dropsPercent"] = verdict(name, with_sign).status != judge(with_sign).status
    data = {
        "parts": rules,
        "right": success._repr_html_(),
        "blank": Verdict("untried", _("Fill in every box."))._repr_html_(),
        "fillers": sorted(words.FILLERS),
    }
    button = _("Check my answer")
    comments = " ".join(re.findall(r"(?m)(?:^|  )# (.+)$", source)) * is_only_blanks(source)
    return (
        f'<form class="question" name="{exercise}" data-rules="{escape(json.dumps(data))}">'
        f"<p>{escape(comments)}</p>{''.join(fields)}"
        f'<button>{escape(button)}</button><div role="status"></div></form>'
    )


def is_only_blanks(source: str) -> bool:
    """Whether a form says all that its cell does."""
    return all(map(_has_dots, ast.parse(source).body[:-1]))


def _has_dots(statement: ast.stmt) -> bool:
    return any(isinstance(n, ast.Constant) and n.value is ... for n in ast.walk(statement))


def _blanks(source: str) -> list[str]:
    """The variables that the student is to fill."""
    lines = [s for s in ast.parse(source).body if isinstance(s, ast.Assign) and _has_dots(s)]
    return [n.id for line in lines for n in ast.walk(line.targets[0]) if isinstance(n, ast.Name)]


def _foreseen(judge: Simple) -> list[tuple[Any, float]]:
    """The answers that a judge tells apart, in its order, each with its tolerance."""
    if isinstance(judge, Choice):
        right = [judge.right] if isinstance(judge.right, str) else judge.right
        return [(option, 0) for option in [*right, *judge.wrong]]
    slips = [slip for slip, _hint in judge.slips]
    if isinstance(judge, Split):
        return [(value, 0) for value in [judge.expected, *slips]]
    short = {
        repr(v): v for n in (3, 4, 5, 2) if (v := rounded(judge.expected, n)) != judge.expected
    }
    exact = [(value, judge.tolerance) for value in [judge.expected, *judge.also, *slips]]
    return exact + [(value, 1e-9) for value in short.values()]


def _hint(verdict: Verdict) -> str | None:
    return None if verdict.status == "right" else verdict._repr_html_()


def _pattern(value: Any, judge: Simple, tolerance: float, lesson: str) -> dict[str, Any]:
    """What a typed answer must be, to count as `value`."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple | Set):
        items = [_pattern(item, judge, tolerance, lesson) for item in value]
        return {"items": items, "ordered": not isinstance(value, Set)}
    if isinstance(value, str | bool):
        return {"words": languages.spellings(value, lesson)}
    if isinstance(judge, Split):
        levels = np.append(np.unique(judge.levels), [-1e300, 1e300])
        low, high = levels[levels <= value].max(), levels[levels > value].min()
        return {"low": low, "high": math.nextafter(high, low)}
    margin = tolerance + (1e-12 if isinstance(value, int) else 1e-5) * abs(value)
    return {"low": value - margin, "high": value + margin, "unit": getattr(judge, "unit", None)}


def _field(label: str, judge: Simple, lesson: str, whole: bool) -> str:
    options: dict[str, str] = {}
    if isinstance(judge, Choice):
        own = languages.strings_of(lesson, language())
        options = {own.get(o, o): o for o in [_foreseen(judge)[0][0], *judge.wrong]}
    elif isinstance(judge.expected, bool):
        options = {"True": "True", "False": "False"}
    if options:
        rows = (
            f'<option value="{escape(options[text])}">{escape(text)}</option>'
            for text in sorted(options, key=str.lower)
        )
        control = f"<select><option></option>{''.join(rows)}</select>"
    else:
        is_list = whole and isinstance(getattr(judge, "expected", None), list | tuple | Set)
        advice = escape(_("Put spaces between the values")) if is_list else ""
        control = f'<input placeholder="{advice}" autocapitalize="off" spellcheck="false">'
    return f"<label><span>{escape(label)}</span>{control}</label>"
