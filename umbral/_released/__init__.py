"""What only the notebooks of earlier releases use. Students keep edited copies of those.

`MOVED` keeps their imports working. `exercises` has the judge of every released exercise number,
and `illustrations` the figures. New lessons use none of this.
"""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "umbral.chroma.errors": "umbral.chroma.metrics",
    "umbral.teaching.illustrations": "umbral._released.illustrations",
    "umbral.teaching.exercises": "umbral._released.exercises",
    "umbral.teaching.inputs": "umbral.teaching.drawing.arguments",
    "umbral.teaching.keying": "umbral.teaching.widgets.studio",
}


def present_name(name: str) -> str | None:
    """Where the module that was called `name` is now, if it has moved."""
    for old, new in MOVED.items():
        if name == old or name.startswith(old + "."):
            return new + name.removeprefix(old)
    return None


class _Importer:
    """Answers an import of an old name with the module itself, not with a second copy."""

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if present_name(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(str(present_name(module.__name__)))


def install() -> None:
    """Make the old names importable."""
    sys.meta_path.insert(0, _Importer())
