"""Write umbral/__init__.pyi, which shows editors the signatures: ``python tools/stubs.py``.

A method's public signature is put together by its decorator, where no editor can follow.
"""

import inspect
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

import umbral
from umbral.core.parameters import Choice, Parameter

STUB = Path(__file__).resolve().parent.parent / "umbral" / "__init__.pyi"
SHARED = {
    "bins": "int | None",
    "mask": "ArrayLike | None",
    "data_range": "float | None",
    "objects": "str",
}
HEAD = '''"""Signatures for editors and type checkers, written by tools/stubs.py."""

from typing import Any, Protocol, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

{imports}

__all__ = {names!r}

class _Chunked(Protocol):
    """A Dask array or an xarray DataArray. It comes back as one of its own kind."""

    @property
    def chunks(self) -> Any: ...
'''


def current_stub() -> str:
    """The stub's text, for the library as it is."""
    public = {name: getattr(umbral, name) for name in umbral.__all__}
    written = {n: f for n, f in public.items() if hasattr(f, "__signature__") or n == "binarize"}
    homes = {"METHODS": "umbral.methods.catalog", "samples": "umbral"}
    imports = [
        f"from {homes.get(name) or thing.__module__} import {name}"
        for name, thing in public.items()
        if name not in written
    ]
    parts = [HEAD.format(imports="\n".join(imports), names=umbral.__all__)]
    parts += [_definition(name, function) for name, function in written.items()]
    return _ruff(_ruff("\n".join(parts), "check", "--fix-only", "--select=I"), "format")


def _definition(name: str, function: Any) -> str:
    first, *keywords = inspect.signature(function).parameters.values()
    if name == "binarize":
        rest = 'method: str = "otsu", *, objects: str = "dark", **parameters: Any'
    else:
        declared = next(m for m in umbral.METHODS.values() if function in (m.function, m.surface))
        typed = [
            f"{p.name}: {SHARED.get(p.name) or _type(declared.parameters[p.name])} = {p.default!r}"
            for p in keywords
        ]
        rest = ", ".join(["*", *typed])
    # What every method shares, and the examples, are left to `help`.
    story = (inspect.getdoc(function) or "").partition("\nExamples\n")[0]
    story = story.partition("\nOther Parameters\n")[0].partition("\nReturns\n")[0]
    doc = textwrap.indent(f'"""{story.strip()}\n"""', "    ")
    if first.name == "source":
        return f"def {name}(source: ArrayLike | Histogram, {rest}) -> float:\n{doc}\n"
    result = "NDArray[np.bool_]" if name.startswith("binarize") else "NDArray[np.float64]"
    return (
        f"@overload\ndef {name}(image: _Chunked, {rest}) -> Any: ...\n"
        f"@overload\ndef {name}(image: ArrayLike, {rest}) -> {result}:\n{doc}\n"
    )


def _type(parameter: Parameter) -> str:
    span = parameter.range
    kind = "str" if isinstance(span, Choice) else "int" if span.whole or span.odd else "float"
    return kind if parameter.default is not None else f"{kind} | None"


def _ruff(text: str, *arguments: str) -> str:
    command = [sys.executable, "-m", "ruff", *arguments, "--quiet", f"--stdin-filename={STUB}"]
    return subprocess.check_output(command, input=text.encode()).decode()


if __name__ == "__main__":
    STUB.write_text(current_stub(), encoding="utf-8")
