"""Trying a judge on small changes to its own solution.

A mutant that the judge accepts is a survivor. It is a fault only if it is really wrong: if it
differs from the reference on a further random case, where the solution does not.
"""

import ast
import io
import signal
import time
import warnings
from contextlib import contextmanager, redirect_stdout
from typing import NamedTuple
from unittest import mock

import pytest
from lesson_tools import run

from umbral.teaching.checking import Function, brief
from umbral.teaching.checking.functions import attempt

PAIRS = [
    (ast.Lt, ast.LtE),
    (ast.Gt, ast.GtE),
    (ast.Eq, ast.NotEq),
    (ast.Add, ast.Sub),
    (ast.Mult, ast.Div),
    (ast.BitAnd, ast.BitOr),
    (ast.And, ast.Or),
    ("min", "max"),
    ("argmin", "argmax"),
    ("minimum", "maximum"),
    ("any", "all"),
    ("mean", "median"),
    ("std", "var"),
]
OTHER = dict(PAIRS) | {b: a for a, b in PAIRS} | {ast.FloorDiv: ast.Div, ast.Pow: ast.Mult}
FURTHER_SEEDS = range(1, 5)


class Survivor(NamedTuple):
    change: str
    fault: str = ""


class TooSlow(BaseException):
    """A mutant may never stop. This passes through the judges, which catch `Exception`."""


def changes(node):
    """Each way to change one node, as a field and its new value."""
    match node:
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                if type(op) in OTHER:
                    yield "ops", [*ops[:i], OTHER[type(op)](), *ops[i + 1 :]]
        case ast.BinOp(op=op) | ast.AugAssign(op=op) | ast.BoolOp(op=op) if type(op) in OTHER:
            yield "op", OTHER[type(op)]()
        case ast.Constant(value=bool(value)):
            yield "value", not value
        case ast.Constant(value=int(value)):
            yield "value", value + 1
        case ast.Constant(value=float(value)):
            yield "value", value * 1.25 or 1.0
        case ast.Attribute(attr=name) if name in OTHER:
            yield "attr", OTHER[name]
        case ast.Call(func=ast.Name(id=name)) if name in OTHER:
            yield "func", ast.Name(OTHER[name])
        case ast.Return(value=value) | ast.Lambda(body=value) if value:
            zeros = ast.parse(f"__import__('numpy').zeros_like(({ast.unparse(value)}))")
            yield "value" if isinstance(node, ast.Return) else "body", zeros.body[0].value


def mutants(code):
    """The code with one change inside a function, and the line that was changed."""
    tree = ast.parse(code)
    lines = ast.unparse(tree).splitlines()
    functions = [n for n in ast.walk(tree) if isinstance(n, ast.FunctionDef | ast.Lambda)]
    for node in dict.fromkeys(node for function in functions for node in ast.walk(function)):
        for field, value in list(changes(node)):
            before = getattr(node, field)
            setattr(node, field, value)
            mutant = ast.unparse(tree)
            setattr(node, field, before)
            changed = [(a, b) for a, b in zip(lines, mutant.splitlines(), strict=True) if a != b]
            for old, new in changed[:1]:
                yield mutant, f"`{old.strip()}` -> `{new.strip()}`"


@contextmanager
def cpu_limit(seconds):
    def stop(*_):
        raise TooSlow

    if not hasattr(signal, "setitimer"):
        pytest.skip("needs a timer to stop a mutant that loops for ever")
    before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def judged(code, namespace):
    """Whether the code's verdict is "right", and each `Function` asked, with its answer."""
    spy = mock.patch.object(Function, "__call__", autospec=True, side_effect=Function.__call__)
    with spy as asked, redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        verdict = attempt(lambda: run(code, dict(namespace)), ())
    return getattr(verdict, "status", "") == "right", [call.args for call in asked.call_args_list]


def further_cases(judge, solution):
    """Cases that the judge never tries, with results on which reference and solution agree."""
    cases = [case for seed in FURTHER_SEEDS for case in judge.random_cases(seed)]
    trials = [(case, attempt(judge.reference, case)) for case in cases]
    return [(c, result) for c, result in trials if judge.agrees(attempt(solution, c), result, c)]


def fault_of(asked, further):
    for (judge, mutant), trials in zip(asked, further, strict=True):
        for case, expected in trials:
            if not judge.agrees(attempt(mutant, case), expected, case):
                shown = ", ".join(map(brief, case))
                return f"accepted, but wrong on ({shown}). Add such a case."
    return ""


def surviving_mutants(code, namespace, every=False):
    """The mutants of a solution that its judge accepts.

    Many mutants rightly meet a goal, and each takes long. So unless `every` is set, a judge that
    is no `Function` need only refuse one.
    """
    candidates, started = list(mutants(code)), time.process_time()
    right, functions = judged(code, namespace) if candidates else (False, [])
    limit = 0.5 + 4 * (time.process_time() - started)
    if not right:
        return []
    if any(judge.random_case is None for judge, _ in functions):
        return [Survivor("its Function", "has no random_case")]
    survivors, further = [], None
    for mutant, change in candidates:
        try:
            with cpu_limit(limit):
                right, asked = judged(mutant, namespace)
        except TooSlow:
            right = False
        if right:
            further = further or [further_cases(*pair) for pair in functions]
            survivors.append(Survivor(change, fault_of(asked, further)))
        elif not (functions or every):
            break
    if len(survivors) == len(candidates):
        return [Survivor("its judge", "accepts every mutant, even one that returns zeros")]
    return survivors
