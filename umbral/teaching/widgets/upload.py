"""An upload button with a size limit, for ipywidgets 7 and 8."""

import html
import io
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as ui

from umbral.messages import N_, _
from umbral.teaching.widgets.scripts import script

UPLOAD_LIMIT_MB = 100
_REFUSAL = N_(
    "{name} was not opened: it has {size} MB, and the limit is {limit} MB. Put it beside this "
    "notebook with the file browser, and open it in code by its name."
)


class UploadButton(ui.HBox):
    """A button, with the size limit beside it, that hands each upload over as a named file."""

    def __init__(self, label: str, receive: Callable[[io.BytesIO], None]) -> None:
        button = ui.FileUpload(description=label, layout={"width": "max-content"})
        self._note, self._receive, self._turn = ui.HTML(), receive, 0
        parts = [button, self._note, script(Path(__file__).with_suffix(".js"))]
        super().__init__(parts, layout={"flex_flow": "row wrap", "max_width": "100%"})
        self.add_class("umbral-upload")
        self.reset()
        button.tooltip = label  # Or the browser shows the word "null".
        button.observe(self._arrived, "value")

    def reset(self, refusal: str = "") -> None:
        """Show the limit or a refusal. The turn makes the page drop what its script wrote."""
        self._turn += 1
        data = {"turn": self._turn, "limit": UPLOAD_LIMIT_MB, "refusal": _(_REFUSAL)}
        data["sending"] = _("Sending {name}, {size} MB…")
        attributes = " ".join(f'data-{k}="{html.escape(str(v))}"' for k, v in data.items())
        text = html.escape(refusal or _("up to {limit} MB").format(limit=UPLOAD_LIMIT_MB))
        style = "umbral-refusal" if refusal else ""
        self._note.value = f'<span role="status" class="{style}" {attributes}>{text}</span>'

    def _arrived(self, change: Any) -> None:
        if not change["new"]:
            return
        name, content = _take(change["owner"])
        if (size := -(-len(content) // 2**20)) > UPLOAD_LIMIT_MB:  # The script did not run.
            self.reset(_(_REFUSAL).format(name=name, size=size, limit=UPLOAD_LIMIT_MB))
            return
        self.reset()
        file = io.BytesIO(content)
        file.name = unicodedata.normalize("NFC", name)  # macOS parts accents from their letters.
        self._receive(file)


def _take(button: Any) -> tuple[str, Any]:
    """Empty the button, which frees the bytes and lets the same file be chosen again."""
    if isinstance(button.value, dict):  # As ipywidgets 7 has it.
        name, file = next(iter(button.value.items()))
        button.metadata, button.data, button._counter = [], [], 0
    else:
        name, file = button.value[0]["name"], button.value[0]
        button.value = ()
    return name, file["content"]
