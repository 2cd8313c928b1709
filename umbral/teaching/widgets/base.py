"""What the explorer, the studio and the lessons' sliders have in common."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import ipywidgets as ui
from IPython.display import display

from umbral.messages import _
from umbral.teaching.widgets.scripts import script

# JupyterLab puts a bare error where a saved widget was. This is saved too, and rewords it.
_DEAD = ".jp-OutputArea:has(.umbral-rerun) .jupyter-widgets.jp-OutputArea-output:not(:has(*))"
_STYLE = """<style class="umbral-rerun">
{dead} {{ font-size: 0; }}
{dead}::after {{ content: "{text}"; font-size: var(--jp-code-font-size); }}
.jp-OutputArea-child:has(.umbral-rerun) {{ display: none; }}
</style>"""


class App(ui.VBox):
    """A column of controls. It takes decimal commas, and asks to be run if its kernel is gone."""

    def __init__(self, children: Iterable[Any]) -> None:
        super().__init__([*children, script(Path(__file__).with_name("decimal_comma.js"))])
        self.add_class("umbral-app")

    def __repr__(self) -> str:
        return _("Run this cell to get its controls.")

    def __del__(self) -> None:
        """Only the end of Python deletes an open widget, and then nothing needs closing."""

    def _repr_mimebundle_(self, **options: Any) -> Any:
        text = "".join(c if c.isalnum() or c in " ." else f"\\{ord(c):06x} " for c in repr(self))
        style = {"text/html": _STYLE.format(dead=_DEAD, text=text), "text/plain": ""}
        if hasattr(super(), "_repr_mimebundle_"):  # ipywidgets 7 has its own way.
            display(style, raw=True, metadata={"umbral": "rerun-style"})
            return super()._repr_mimebundle_(**options)
        return None
