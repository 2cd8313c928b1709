"""The controls that choose what to threshold: a picture, its slice and channel, and its scale."""

import io
from collections.abc import Callable
from contextlib import suppress

from umbral.messages import _
from umbral.teaching.explorer.source_image import (
    SAMPLES,
    SourceImage,
    sample,
    stretched,
    uploaded,
    without,
)
from umbral.teaching.widgets.closing import close_tree
from umbral.teaching.widgets.controls import Message, checkbox, menu, row, slider
from umbral.teaching.widgets.upload import UploadButton

_OWN = "(own)"  # The picture menu's value for a picture that is not a sample.
_MIXED = -1  # The channel menu's for all colors together. To a menu, None means no choice.


class Chooser:
    """A row of controls. It calls ``use(subject, change)``, naming the one that changed."""

    def __init__(
        self, subject: SourceImage, use: Callable[[SourceImage, str], None], status: Message
    ) -> None:
        self._use, self._status, self._busy = use, status, False
        self._own = None if subject.objects else subject
        self._picture, self._channel = menu(_("Picture"), SAMPLES), menu(_("Channel"), [])
        self._stretch, self._slices = checkbox(_("Stretch levels")), row()
        self._leave_out = checkbox(_("Leave out the empty area"))
        self._keep = (0.0, 0.0)  # The levels that are not the empty area's.
        self.upload = UploadButton(_("Upload a picture"), self._receive)
        self.row = row(
            self._picture, self.upload, self._channel, self._slices, self._stretch, self._leave_out
        )
        self._start_on(subject)
        self._picture.observe(self._pick_picture, "value")
        self._channel.observe(lambda _change: self._pick_plane("channel"), "value")
        self._stretch.observe(self._pick_scale, "value")
        self._leave_out.observe(self._pick_scale, "value")

    @property
    def stretching(self) -> bool:
        """Whether the levels are being spread from 0 to 1."""
        return bool(self._stretch.value)

    def offer_to_leave_out(self, keep: tuple[float, float] | None) -> bool:
        """Show the box that keeps only these levels, if it can help. Say whether it does."""
        if self._leave_out.value:
            return False
        offered = keep is not None and not self.stretching
        self._keep, self._leave_out.layout.display = keep or self._keep, None if offered else "none"
        return offered

    def _start_on(self, subject: SourceImage) -> None:
        self.subject, self._busy = subject, True  # Setting the menus must not set them off.
        own = [(_("yours: {name}").format(name=self._own.name[:30]), _OWN)] if self._own else []
        self._picture.options = own + [(_(name), name) for name in SAMPLES]
        self._picture.value = _OWN if subject is self._own else subject.name
        self._stretch.value = self._leave_out.value = False
        self._busy = False
        self._list_channels()
        old, self._slices.children = self._slices.children, ()
        for control in old:
            close_tree(control)
        if subject.pages > 1:
            self._slices.children = [slider(_("Slice"), 0, subject.pages - 1, 1, subject.page)]
            self._slices.children[0].observe(lambda _change: self._pick_plane("slice"), "value")

    def _list_channels(self) -> None:
        options = [(name, _MIXED if n is None else n) for name, n in self.subject.channels]
        self._busy, chosen = True, self.subject.channel
        if tuple(options) != tuple(self._channel.options):
            self._channel.options = options
        self._channel.value = options[0][1] if chosen is None else chosen
        self._channel.layout.display = None if len(options) > 1 else "none"
        self._busy = False

    def _pick_picture(self, _change: object) -> None:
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
            reason = str(error) or _("There is not enough memory.")
            text = _("{reason} Slice {page} is still shown.")
            self._status.say(text.format(reason=reason, page=subject.page), trouble=True)
            self._list_channels()
        else:
            self._own = self.subject if self._own is subject else self._own
            self._list_channels()
            self._hand_over(change)

    def _pick_scale(self, _change: object) -> None:
        if not self._busy:
            self._hand_over("scale")

    def _receive(self, file: io.BytesIO) -> None:
        self._status.say(_("Working: reading {name}…").format(name=file.name))
        try:
            self._own = uploaded(file)
        except (ValueError, OSError, MemoryError) as error:
            self._status.say(str(error) or _("There is not enough memory."), trouble=True)
        else:
            self._start_on(self._own)
            self._hand_over("picture")

    def _hand_over(self, change: str) -> None:
        subject = self.subject
        if self._leave_out.value:
            with suppress(ValueError):  # Nothing of this slice would be left.
                subject = without(subject, self._keep)
        self._use(stretched(subject) if self.stretching else subject, change)
