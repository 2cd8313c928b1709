"""Mark a part with the model's functions in place of the earlier parts that it calls."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations
from typing import Any

Function = Callable[..., Any]
PROVEN = "_umbral_proven"  # In the notebook: the functions that have earned all their marks.


def note_right(notebook: dict[str, Any], name: str) -> None:
    notebook.setdefault(PROVEN, {})[name] = notebook[name]


def choices(notebook: dict[str, Any], models: Sequence[Function]) -> list[tuple[Function, ...]]:
    """Each set of stand-ins to try. The largest is first, since the student's own may never end.

    The last is empty: two of a student's functions may share a convention of their own.
    """
    proven = notebook.get(PROVEN, {})
    needed = [f for f in models if proven.get(f.__name__, f) is not notebook.get(f.__name__)]
    return [some for size in range(len(needed), -1, -1) for some in combinations(needed, size)]


@contextmanager
def standing_in(notebook: dict[str, Any], models: Sequence[Function]) -> Iterator[set[str]]:
    """Put the models into the notebook for a while. Yield the names of those that get called."""
    called: set[str] = set()

    def watched(model: Function) -> Function:
        def call(*arguments: Any, **options: Any) -> Any:
            called.add(model.__name__)
            value = model(*arguments, **options)
            # The caller may use a threshold as an index.
            return int(value) if isinstance(value, float) and value.is_integer() else value

        return call

    own = {f.__name__: notebook[f.__name__] for f in models if f.__name__ in notebook}
    notebook.update({model.__name__: watched(model) for model in models})
    try:
        yield called
    finally:
        for model in models:
            del notebook[model.__name__]
        notebook.update(own)
