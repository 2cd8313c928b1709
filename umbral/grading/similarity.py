"""Point out solutions that are the same but for names, comments and layout."""

import ast
import builtins
import re
from dataclasses import dataclass
from itertools import combinations

from umbral.grading.assignment import Assignment
from umbral.grading.results import Result
from umbral.messages import N_, _

NEARLY = 0.8  # The share of their runs of words that two solutions must have in common.
RUN = 5
SHORTEST = 40  # Below this many words, honest answers coincide.

# By what is compared: the notes for the same, for nearly the same, and for the public solution.
NOTES = {
    "code": (
        N_("code identical to that of {names}"),
        N_("code nearly identical to that of {names}"),
        N_("code follows the public solution closely"),
    ),
    "written": (
        N_("written answer identical to that of {names}"),
        N_("written answer nearly identical to that of {names}"),
        N_("written answer follows the public solution closely"),
    ),
}


@dataclass
class Pair:
    """Two submissions that are alike."""

    what: str  # A key of `NOTES`.
    one: Result
    other: Result
    overlap: float


def _words(code: str) -> list[str]:
    """Return the code's syntax, with its own names blanked and its messages left out."""
    try:
        tree = ast.parse(re.sub(r"(?m)^\s*[%!].*$", "", code))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return re.findall(r"\w+", code)
    words, pending = [], list[ast.AST](reversed(tree.body))
    while pending:
        node = pending.pop()
        if isinstance(node, ast.expr_context | ast.Import | ast.ImportFrom) or (
            isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        ):
            continue
        word = type(node).__name__
        if isinstance(node, ast.Attribute):
            word = node.attr
        elif isinstance(node, ast.Name) and hasattr(builtins, node.id):
            word = node.id
        elif isinstance(node, ast.Constant) and not isinstance(node.value, str):
            word = repr(node.value)
        words.append(word)
        pending += reversed(list(ast.iter_child_nodes(node)))
    return words


def _runs(words: list[str]) -> set[tuple[str, ...]]:
    if len(words) < SHORTEST:
        return set()
    return {tuple(words[start : start + RUN]) for start in range(len(words) - RUN + 1)}


def _code_runs(code: dict[str, str]) -> set[tuple[str, ...]]:
    # Everybody who is right has the same table of numbers.
    return _runs([word for name in code if name != "by-hand" for word in _words(code[name])])


def _overlap(one: set[tuple[str, ...]], other: set[tuple[str, ...]]) -> float:
    return len(one & other) / len(one | other) if one and other else 0.0


def _list(results: list[Result]) -> str:
    names = [f"{result.student.name} ({result.student.id})" for result in results]
    if names[5:]:
        return _("{names} and {count} more").format(
            names=", ".join(names[:5]), count=len(names) - 5
        )
    return ", ".join(names)


def flag_alike(results: list[Result], public: Assignment) -> list[Pair]:
    """Add a note to each result that is like another, or like the public solution."""
    works = [(result, result.work) for result in results if result.work]
    marked = [result for result, _work in works]
    code = [_code_runs(work.code) for _result, work in works]
    prose = [
        _runs(re.findall(r"\w+", " ".join(map(result.essay, work.essays)).casefold()))
        for result, work in works
    ]
    model_code = _code_runs({name: public.cells[name].source for name in public.answers})
    model_text = " ".join(public.cells[part.name].source for part in public.essays)
    model_prose = _runs(re.findall(r"\w+", model_text.casefold()))
    pairs = []
    for what, runs, model in ("code", code, model_code), ("written", prose, model_prose):
        same, nearly, like_public = NOTES[what]
        alike: dict[tuple[int, str], list[Result]] = {}
        for i, j in combinations(range(len(marked)), 2):
            if (overlap := _overlap(runs[i], runs[j])) >= NEARLY:
                pairs.append(Pair(what, marked[i], marked[j], overlap))
                note = same if overlap == 1 else nearly
                alike.setdefault((i, note), []).append(marked[j])
                alike.setdefault((j, note), []).append(marked[i])
        for (i, note), others in alike.items():
            marked[i].notes.append(_(note).format(names=_list(others)))
        for result, own in zip(marked, runs, strict=True):
            if _overlap(own, model) >= NEARLY:
                result.notes.append(_(like_public))
    return pairs
