"""An upload button with a size limit, for ipywidgets 7 and 8."""

import html
import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as ui

from umbral.teaching.widgets.scripts import script

UPLOAD_LIMIT_MB = 100
_REFUSAL = (
    "{name} was not opened: it has {size} MB, and the limit is {limit} MB. Put it beside this "
    "notebook with the file browser, and open it in code by its name."
)


def upload_button(label: str, receive: Callable[[io.BytesIO], None]) -> ui.HBox:
    """A button, with the size limit beside it, that hands each upload over as a named file."""
    button, note = ui.FileUpload(description=label, layout={"width": "max-content"}), ui.HTML()

    def say(refusal: str = "") -> None:
        template = html.escape(_REFUSAL.replace("{limit}", str(UPLOAD_LIMIT_MB)))
        note.value = (
            f'<span role="status" class="{"umbral-refusal" if refusal else ""}" '
            f'data-limit="{UPLOAD_LIMIT_MB}" data-refusal="{template}">'
            f"{html.escape(refusal) or f'up to {UPLOAD_LIMIT_MB} MB'}</span>"
        )

    def arrived(_: object) -> None:
        if not button.value:
            return
        name, content = _take(button)
        if (size := -(-len(content) // 2**20)) > UPLOAD_LIMIT_MB:  # The script did not run.
            say(_REFUSAL.format(name=name, size=size, limit=UPLOAD_LIMIT_MB))
            return
        say()
        file = io.BytesIO(content)
        file.name = name
        receive(file)

    say()
    button.tooltip = label  # Or the browser shows the word "null".
    button.observe(arrived, "value")
    parts = [button, note, script(Path(__file__).with_suffix(".js"))]
    box = ui.HBox(parts, layout={"flex_flow": "row wrap", "max_width": "100%"})
    box.add_class("umbral-upload")
    return box


def _take(button: Any) -> tuple[str, Any]:
    """Empty the button, which frees the bytes and lets the same file be chosen again."""
    if isinstance(button.value, dict):  # As ipywidgets 7 has it.
        name, file = next(iter(button.value.items()))
        button.metadata, button.data, button._counter = [], [], 0
    else:
        name, file = button.value[0]["name"], button.value[0]
        button.value = ()
    return name, file["content"]
