"""The keying studio: a student's own photograph, keyed onto their own background."""

import io
from collections.abc import Callable
from functools import partial
from pathlib import Path

import ipywidgets as ui
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from umbral.chroma.inputs import checked
from umbral.chroma.keyer import chroma_key
from umbral.chroma.matte import Matte, cover, over
from umbral.chroma.pictures import Floats, strips
from umbral.files import read_image
from umbral.samples import load, screen_scene
from umbral.teaching.drawing.arguments import collected_warnings
from umbral.teaching.widgets.controls import Message, Panel, menu, row, upload_button
from umbral.teaching.widgets.saving import save_new

Bytes = NDArray[np.uint8]
MOST_PIXELS = 13_000_000  # A larger upload is reduced, to key within 1 GB of memory.
PREVIEW_PIXELS = 270_000

SCENES: dict[str, Callable[[], Bytes]] = {
    "astronaut": lambda: screen_scene(0).image,
    "coffee and glass": lambda: screen_scene(9).image,
    "cat, on blue": lambda: screen_scene(2).image,
    "motorcycle": lambda: screen_scene(7).image,
}
BACKGROUNDS: dict[str, Callable[[], Bytes]] = {
    "launch pad": partial(load, "rocket", color=True),
    "galaxies": partial(load, "hubble_deep_field", color=True),
    "white": lambda: np.full((1, 1, 3), 255, np.uint8),
    "black": lambda: np.zeros((1, 1, 3), np.uint8),
}


class Source(ui.HBox):
    """A menu of sample pictures, which the latest upload joins."""

    def __init__(
        self,
        what: str,
        samples: dict[str, Callable[[], Bytes]],
        use: Callable[[str, Bytes, str], None],
        status: Message,
    ) -> None:
        self._samples, self._use, self._status = samples, use, status
        self._pictures, self._notes = dict(samples), ""
        self._menu = menu(what.title(), samples)
        super().__init__([self._menu, upload_button(f"Upload a {what}", self._receive)])
        self.layout.margin = "0 16px 0 0"
        self._menu.observe(self.pick, "value")

    def pick(self, _: object = None) -> None:
        """Hand over the chosen picture, with its name and any note about it."""
        name = self._menu.value
        self._use(name, self._pictures[name](), "" if name in self._samples else self._notes)

    def _receive(self, file: io.BytesIO) -> None:
        self._status.say(f"Working: reading {file.name}…")
        try:
            picture, self._notes = _read(file)
        except (ValueError, OSError, MemoryError) as error:
            self._status.say(str(error) or f"{file.name} does not fit in memory.", trouble=True)
            return
        name = f"./{file.name}"  # No sample has such a name.
        self._pictures = self._samples | {name: lambda: picture}
        self._menu.unobserve(self.pick, "value")
        self._menu.options = [(f"yours: {file.name[:20]}", name), *((s, s) for s in self._samples)]
        self._menu.value = name
        self._menu.observe(self.pick, "value")
        self.pick()


class Studio(ui.VBox):
    """Choose or upload a photograph and a background, see them joined, and save the result.

    Its ``cutout`` is the subject at full size, or None if the photograph has no screen. It is
    kept as 8-bit RGBA, in a quarter of a matte's memory.
    """

    def __init__(self) -> None:
        self.cutout: Bytes | None = None
        self._preview: Bytes | None = None
        self._status = Message()
        self._status.layout.min_height = "22px"
        self._photograph, self._alpha, self._result = (
            Panel(title, 250) for title in ("", "Alpha: white = subject", "Composite")
        )
        self._buttons = [
            self._save_button("composite", lambda cutout: _laid_over(cutout, self._background)),
            self._save_button("cutout", lambda cutout: cutout),
        ]
        photographs = Source("photograph", SCENES, self._key, self._status)
        backgrounds = Source("background", BACKGROUNDS, self._set_background, self._status)
        panels = ui.HBox([self._photograph, self._alpha, self._result])
        super().__init__([row(photographs, backgrounds), panels, row(*self._buttons), self._status])
        backgrounds.pick()
        photographs.pick()

    def __repr__(self) -> str:
        return "<The keying studio: it appears in a running Jupyter notebook>"

    def _key(self, name: str, image: Bytes, note: str) -> None:
        self._name, self.cutout, self._preview = Path(name).stem, None, None
        self._photograph.title.say(f"Photograph, {image.shape[1]} × {image.shape[0]}")
        self._photograph.show(image)
        self._status.say("Working: keying the photograph…")
        try:
            self.cutout = _keyed(image)
        except (ValueError, MemoryError) as error:
            self._alpha.explain(str(error) or "There is not enough memory for this photograph.")
            self._result.explain("Nothing was cut out. Try another photograph.")
        else:
            self._preview = _reduced(self.cutout, PREVIEW_PIXELS)
            self._alpha.show(self._preview[..., 3])
        for button in self._buttons:
            button.disabled = self.cutout is None
        self._compose(note)

    def _set_background(self, _: str, image: Bytes, note: str) -> None:
        self._background, self._small_background = image, _reduced(image, 4 * PREVIEW_PIXELS)
        self._compose(note)

    def _compose(self, note: str) -> None:
        if self._preview is not None:
            self._result.show(_laid_over(self._preview, self._small_background))
        self._status.say(note)

    def _save_button(self, what: str, make: Callable[[Bytes], Bytes]) -> ui.Button:
        def save(_: object) -> None:
            if self.cutout is None:
                return
            self._status.say(f"Working: saving the {what}…")
            try:
                path = save_new(make(self.cutout), f"{self._name}_{what}")
            except (OSError, MemoryError) as error:
                reason = str(error) or "there is not enough memory."
                self._status.say(f"The {what} was not saved: {reason}", trouble=True)
            else:
                self._status.say(
                    f"Saved {path} beside this notebook. "
                    "To download it, right-click it in the file browser."
                )

        button = ui.Button(description=f"Save {what}", icon="save", layout={"width": "auto"})
        button.on_click(save)
        return button


def _keyed(photograph: Bytes) -> Bytes:
    alpha, foreground = chroma_key(photograph)
    return _as_bytes(foreground, alpha)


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
        notes.append(
            f"To save memory, {file.name} was reduced to {small.shape[1]} × {small.shape[0]}."
        )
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
