"""Recognize the public homework's solution. In a class's edition, its errors are not slips."""

from collections.abc import Iterator
from functools import cache
from types import CodeType
from typing import Any

from umbral.grading import templates


def is_public_solution(function: Any) -> bool:
    """Whether this is the published function, apart from its comments and its variables' names."""
    code = getattr(function, "__code__", None)
    return code is not None and _steps(code) in _published(code.co_name)


def _steps(code: CodeType) -> tuple[Any, ...]:
    values = (_steps(x) if isinstance(x, CodeType) else x for x in code.co_consts)
    sentences_aside = [x for x in values if not (isinstance(x, str) and " " in x)]
    return code.co_code, code.co_names, sentences_aside


@cache
def _published(name: str) -> list[tuple[Any, ...]]:
    def functions(assignment: str) -> Iterator[Any]:
        public = templates.render(assignment)
        for cell in public.answers:
            yield from compile(public.cells[cell].source, cell, "exec").co_consts

    texts = {n: (templates.FOLDER / f"{n}.txt").read_text("utf-8") for n in templates.NAMES}
    found = (code for n, text in texts.items() if f"def {name}(" in text for code in functions(n))
    return [_steps(code) for code in found if isinstance(code, CodeType) and code.co_name == name]
