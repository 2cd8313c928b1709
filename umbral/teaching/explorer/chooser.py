"""The controls that choose what to threshold: a picture, its slice and channel, and its scale."""

import io
from collections.abc import Callable

from umbral.teaching.explorer.source_image import SAMPLES, SourceImage, sample, stretched, uploaded
from umbral.teaching.widgets.closing import close_tree
from umbral.teaching.widgets.controls import Message, checkbox, menu, row, slider
from umbral.teaching.widgets.upload import upload_button

_OWN = "(own)"  # The picture menu's value for a picture that is not a sample.
_MIXED = -1  # The channel menu's for all colors together. To a menu, None means no choice.


class Chooser:
    """A row of controls. It calls ``use(subject, change)``, naming the one that changed."""

    def __init__(
        self, subject: SourceImage, use: Callable[[SourceImage, str], None], status: Message
    ) -> None:
        self._use, self._status, self._busy = use, status, False
        self._own = None if subject.objects else subject
        self._picture, self._channel = menu("Picture", SAMPLES), menu("Channel", [])
        self._stretch, self._slices = checkbox("Stretch levels"), row()
        upload = upload_button("Upload a picture", self._receive)
        self.row = row(self._picture, upload, self._channel, self._slices, self._stretch)
        self._start_on(subject)
        self._picture.observe(self._pick_picture, "value")
        self._channel.observe(lambda _: self._pick_plane("channel"), "value")
        self._stretch.observe(self._pick_scale, "value")

    @property
    def stretching(self) -> bool:
        """Whether the levels are being spread from 0 to 1."""
        return bool(self._stretch.value)

    def _start_on(self, subject: SourceImage) -> None:
        self.subject, self._busy = subject, True  # Setting the menus must not set them off.
        own = [(f"yours: {self._own.name[:30]}", _OWN)] if self._own else []
        self._picture.options = own + [(name, name) for name in SAMPLES]
        self._picture.value = _OWN if subject is self._own else subject.name
        self._stretch.value, self._busy = False, False
        self._list_channels()
        old, self._slices.children = self._slices.children, ()
        for control in old:
            close_tree(control)
        if subject.pages > 1:
            self._slices.children = [slider("Slice", 0, subject.pages - 1, 1, subject.page)]
            self._slices.children[0].observe(lambda _: self._pick_plane("slice"), "value")

    def _list_channels(self) -> None:
        options = [(name, _MIXED if n is None else n) for name, n in self.subject.channels]
        self._busy, chosen = True, self.subject.channel
        if tuple(options) != tuple(self._channel.options):
            self._channel.options = options
        self._channel.value = options[0][1] if chosen is None else chosen
        self._channel.layout.display = None if len(options) > 1 else "none"
        self._busy = False

    def _pick_picture(self, _: object) -> None:
        if not self._busy:
            name = self._picture.value
            self._start_on(self._own if name == _OWN and self._own else sample(name))
            self._hand_over("picture")

    def _pick_plane(self, change: str) -> None:
        subject = self.subject
        if self._busy or subject.choose is None:
            return
        page = self._slices.children[0].value if self._slices.children else 0
        mixed = self._channel.value == _MIXED or len(subject.channels) == 1
        try:
            self.subject = subject.choose(page, None if mixed else self._channel.value)
        except (ValueError, OSError, MemoryError) as error:
            reason = str(error) or "There is not enough memory."
            self._status.say(f"{reason} Slice {subject.page} is still shown.", trouble=True)
            self._list_channels()
        else:
            self._list_channels()
            self._hand_over(change)

    def _pick_scale(self, _: object) -> None:
        if not self._busy:
            self._hand_over("scale")

    def _receive(self, file: io.BytesIO) -> None:
        self._status.say(f"Working: reading {file.name}…")
        try:
            self._own = uploaded(file)
        except (ValueError, OSError, MemoryError) as error:
            self._status.say(str(error) or f"{file.name} does not fit in memory.", trouble=True)
        else:
            self._start_on(self._own)
            self._hand_over("picture")

    def _hand_over(self, change: str) -> None:
        self._use(stretched(self.subject) if self.stretching else self.subject, change)
