"""A button whose click cannot overtake the controls that were moved before it."""

import asyncio
from collections.abc import Callable
from typing import Any

import ipywidgets as ui

PATIENCE = 3  # Seconds to wait for a page that may never echo.


class OrderedButton(ui.Button):
    """While the kernel is busy, a browser holds back a control's value, but not a click.

    So a click first sends a number to the page, which echoes it through a link. By the time
    that it does, the page has heard that the kernel is free, and has sent all that it held.
    """

    def __init__(self, label: str, icon: str, act: Callable[[], object]) -> None:
        super().__init__(description=label, icon=icon, layout={"width": "auto"})
        self._call, self._echo, self._waiting = ui.IntText(), ui.IntText(), 0
        link = ui.jsdlink((self._call, "value"), (self._echo, "value"))
        self.unseen = [link, self._call, self._echo]
        self._echo.observe(lambda change: self._release(change["new"]), "value")
        self.on_click(lambda _button: act())

    def _handle_button_msg(self, _widget: object, content: Any, _buffers: object) -> None:
        if content.get("event") != "click":
            return
        try:
            asyncio.get_running_loop().call_later(PATIENCE, self._release, self._call.value + 1)
        except RuntimeError:  # With no kernel, nothing is held back.
            self.click()
            return
        self._waiting += 1
        self._call.value += 1

    def _release(self, number: int) -> None:
        while self._waiting and number == self._call.value and self.comm:
            self._waiting -= 1
            self.click()
