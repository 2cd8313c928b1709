"""The keying studio: a student's own photograph, keyed onto their own background."""

import io
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as ui
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from umbral.chroma.inputs import checked
from umbral.chroma.keyer import chroma_key
from umbral.chroma.matte import Matte, cover, over
from umbral.chroma.resampling import Floats, strips
from umbral.files import read_image
from umbral.messages import N_, _
from umbral.samples import load, screen_scene
from umbral.teaching.drawing.arguments import collected_warnings
from umbral.teaching.widgets.base import App
from umbral.teaching.widgets.buttons import OrderedButton
from umbral.teaching.widgets.closing import close_on_rerun, close_tree
from umbral.teaching.widgets.controls import Message, Panel, menu, row
from umbral.teaching.widgets.lasso import DROP, KEEP, Lasso
from umbral.teaching.widgets.saving import save_new, saved_message
from umbral.teaching.widgets.upload import UploadButton

Bytes = NDArray[np.uint8]
MOST_PIXELS = 13_000_000  # A larger upload is reduced, to key within 1 GB of memory.
PREVIEW_PIXELS = 270_000

SCENES: dict[str, Callable[[], Bytes]] = {
    N_("astronaut"): lambda: screen_scene(0).image,
    N_("coffee and glass"): lambda: screen_scene(9).image,
    N_("cat, on blue"): lambda: screen_scene(2).image,
    N_("motorcycle"): lambda: screen_scene(7).image,
}
BACKGROUNDS: dict[str, Callable[[], Bytes]] = {
    N_("launch pad"): partial(load, "rocket", color=True),
    N_("galaxies"): partial(load, "hubble_deep_field", color=True),
    N_("white"): lambda: np.full((1, 1, 3), 255, np.uint8),
    N_("black"): lambda: np.zeros((1, 1, 3), np.uint8),
}


class Source(ui.HBox):
    """A menu of sample pictures, which the latest upload joins."""

    def __init__(
        self,
        labels: tuple[str, str],
        samples: dict[str, Callable[[], Bytes]],
        use: Callable[[str, Bytes, str], None],
        status: Message,
    ) -> None:
        self._samples, self._use, self._status = samples, use, status
        self.pictures, self._notes = dict(samples), ""
        self._listed = [(_(name), name) for name in samples]
        self._menu, self._upload = (
            menu(labels[0], self._listed),
            UploadButton(labels[1], self._receive),
        )
        super().__init__([self._menu, self._upload], layout={"margin": "0 16px 0 0"})
        self._menu.observe(self.pick, "value")

    def pick(self, _change: object = None) -> None:
        """Hand over the chosen picture, with its name and any note about it."""
        name = self._menu.value
        self._upload.reset()
        self._use(name, self.pictures[name](), "" if name in self._samples else self._notes)

    def _receive(self, file: io.BytesIO) -> None:
        self._status.say(_("Working: reading {name}…").format(name=file.name))
        try:
            picture, self._notes = _read(file)
        except (ValueError, OSError, MemoryError) as error:
            self._status.say(str(error) or _("There is not enough memory."), trouble=True)
            return
        name = f"./{file.name}"  # No sample has such a name.
        self.pictures = self._samples | {name: lambda: picture}
        self._menu.unobserve(self.pick, "value")
        self._menu.options = [(_("yours: {name}").format(name=file.name[:20]), name), *self._listed]
        self._menu.value = name
        self._menu.observe(self.pick, "value")
        self.pick()


class Studio(App):
    """Choose or upload a photograph and a background, see them joined, and save the result.

    Its ``cutout`` is the subject at full size, or None if the photograph has no screen. It is
    kept as 8-bit RGBA, in a quarter of a matte's memory. ``keep`` and ``drop`` are what has been
    drawn on the photograph. Running its cell again closes it, and frees its pictures.
    """

    def __init__(self) -> None:
        self.cutout: Bytes | None = None
        self._preview: Bytes | None = None
        self._status = Message(layout={"min_height": "22px"})
        self._photograph, self._alpha, self._result = (
            Panel(title, 250) for title in ("", _("Alpha: white = subject"), _("Composite"))
        )
        self._lasso, self._drawn = Lasso(self._photograph, self._key), dict[str, Any]()
        self._buttons = [
            OrderedButton(_("Save composite"), "save", partial(self._save, "composite")),
            OrderedButton(_("Save cutout"), "save", partial(self._save, "cutout")),
        ]
        labels = (
            (_("Photograph"), _("Upload a photograph")),
            (_("Background"), _("Upload a background")),
        )
        self._sources = [
            Source(labels[0], SCENES, self._set_photograph, self._status),
            Source(labels[1], BACKGROUNDS, self._set_background, self._status),
        ]
        panels = ui.HBox([self._photograph, self._alpha, self._result])
        super().__init__(
            [row(*self._sources), panels, self._lasso.row, row(*self._buttons), self._status]
        )
        close_on_rerun(self)
        for source in reversed(self._sources):
            source.pick()

    @property
    def keep(self) -> NDArray[np.bool_]:
        """The mask that the studio passes to `chroma_key` as ``keep=``."""
        return self._lasso.labels(self._image.shape) == KEEP

    @property
    def drop(self) -> NDArray[np.bool_]:
        """The mask that the studio passes to `chroma_key` as ``drop=``."""
        return self._lasso.labels(self._image.shape) == DROP

    def close(self) -> None:
        """Take the studio off the page, and free its pictures."""
        close_tree(self)
        for source in getattr(self, "_sources", []):
            source.pictures = {}
        self.cutout = self._preview = None
        self._image = self._background = self._small_background = np.zeros((1, 1, 3), np.uint8)

    def _set_photograph(self, name: str, image: Bytes, note: str) -> None:
        self._name, self._image = Path(name).stem, image
        # Outlines stay with their photograph, and not with another upload of its name.
        self._lasso.outlines = self._drawn.setdefault(f"{name} {zlib.crc32(image.tobytes())}", [])
        text = _("Photograph, {width} × {height}")
        self._photograph.title.say(text.format(width=image.shape[1], height=image.shape[0]))
        self._key(note)

    def _key(self, note: str = "") -> None:
        self.cutout = self._preview = None
        self._photograph.show(self._lasso.drawn_on(_reduced(self._image, PREVIEW_PIXELS)))
        self._status.say(_("Working: keying the photograph…"))
        try:
            masks = {k: m for k, m in [("keep", self.keep), ("drop", self.drop)] if m.any()}
            alpha, foreground = chroma_key(self._image, **masks)
            self.cutout = _as_bytes(foreground, alpha)
        except (ValueError, MemoryError) as error:
            self._alpha.explain(str(error) or _("There is not enough memory."))
            self._result.explain(_("Nothing was cut out. Try another photograph."))
        else:
            del alpha, foreground
            self._preview = _reduced(self.cutout, PREVIEW_PIXELS)
            self._alpha.show(self._preview[..., 3])
        for button in self._buttons:
            button.disabled = self.cutout is None
        self._compose(note)

    def _set_background(self, _name: str, image: Bytes, note: str) -> None:
        self._background, self._small_background = image, _reduced(image, 4 * PREVIEW_PIXELS)
        self._compose(note)

    def _compose(self, note: str) -> None:
        if self._preview is not None:
            self._result.show(_laid_over(self._preview, self._small_background))
        self._status.say(note)

    def _save(self, what: str) -> None:
        if self.cutout is None:
            return
        self._status.say(_("Working: saving…"))
        try:
            picture = self.cutout if what == "cutout" else _laid_over(self.cutout, self._background)
            self._status.say(saved_message(save_new(picture, f"{self._name}_{what}")))
        except (OSError, MemoryError) as error:
            reason = str(error) or _("There is not enough memory.")
            self._status.say(_("Nothing was saved. {reason}").format(reason=reason), trouble=True)


def _laid_over(cutout: Bytes, background: Bytes) -> Bytes:
    """What `composite` gives, without ever holding the whole picture in floats."""
    behind, result = checked(background, "background"), np.empty_like(cutout[..., :3])
    for rows in strips(cutout.shape):
        rgba = np.divide(cutout[rows], 255, dtype=np.float32)
        subject = Matte(rgba[..., 3], rgba[..., :3])
        result[rows] = _as_bytes(over(subject, cover(behind, cutout.shape, rows)))
    return result


def _read(file: io.BytesIO) -> tuple[Bytes, str]:
    """An upload as 8-bit RGB of a size that we can key, and what the student should know of it."""
    with collected_warnings() as notes:
        image = read_image(file, color=True)
    if image.dtype != np.uint8:
        stored = checked(image, "picture")
        image = np.vstack([_as_bytes(stored.rgb(rows)) for rows in strips(image.shape)])
    small = _reduced(image, MOST_PIXELS)
    if small is not image:
        text = _("To save memory, {name} was reduced to {width} × {height}.")
        notes.append(text.format(name=file.name, width=small.shape[1], height=small.shape[0]))
    return small, " ".join(notes)


def _reduced(image: Bytes, pixels: int) -> Bytes:
    """Pillow weights colors by their alpha as it averages, so a cutout gains no fringe."""
    height, width = image.shape[:2]
    scale = (pixels / (height * width)) ** 0.5
    if scale >= 1:
        return image
    size = (max(1, int(width * scale)), max(1, int(height * scale)))
    return np.asarray(Image.fromarray(image).resize(size, Image.Resampling.HAMMING))


def _as_bytes(rgb: Floats, alpha: Floats | None = None) -> Bytes:
    """Round to 8-bit RGB or RGBA, a strip at a time."""
    result = np.empty((*rgb.shape[:2], 3 if alpha is None else 4), np.uint8)
    for rows in strips(rgb.shape):
        result[rows, :, :3] = np.rint(255 * rgb[rows])
        if alpha is not None:
            result[rows, :, 3] = np.rint(255 * alpha[rows])
    return result
