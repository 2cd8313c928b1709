"""Measure the chroma key, and print Markdown tables.

The data folder holds scenes/ (NN.png beside NN_truth.png, the subject as RGBA), photos/ (with a
regions.json of [y0, y1, x0, x1] rectangles of sure screen and sure subject) and subjects/ (RGBA
cut-outs for the hard trials). The parts "generated", "troubles" and "large" need no data.
"""

import argparse
import json
import time
import tracemalloc
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from chroma_trials import KINDS, trials
from PIL import Image
from scipy import ndimage
from skimage.color import rgb2hsv

import umbral
from umbral.chroma.matte import Matte
from umbral.chroma.metrics import matte_errors
from umbral.samples import screen_scene
from umbral.samples.screens import HUES, TROUBLES

Case = tuple[np.ndarray, Matte]
Rows = Iterator[list[str]]
ERRORS = ["Pictures", "Count", "Frame", "Edge", "Color", "Worst frame"]


def shared_scenes(folder: Path) -> Iterator[Case]:
    """Each photograph of the folder that has a truth beside it."""
    for file in sorted(folder.glob("*_truth.png")):
        rgba = np.asarray(Image.open(file).convert("RGBA")) / 255
        photograph = file.with_name(file.name.replace("_truth", ""))
        yield umbral.read_image(photograph, color=True), Matte(rgba[..., 3], rgba[..., :3])


def error_row(name: str, cases: Iterable[Case]) -> list[str]:
    """The mean of each error over the cases, and the largest frame error."""
    errors = np.array([matte_errors(umbral.chroma_key(image), truth) for image, truth in cases])
    if not len(errors):
        raise ValueError(f"found no pictures for {name}")
    figures = [*errors.mean(axis=0), errors[:, 0].max()]
    return [name, str(len(errors)), *(f"{figure:.4f}" for figure in figures)]


def within(alpha: np.ndarray, rectangles: list[list[int]]) -> np.ndarray:
    """The alphas of all the rectangles together."""
    return np.concatenate([alpha[y0:y1, x0:x1].ravel() for y0, y1, x0, x1 in rectangles])


def scenes(data: Path) -> Rows:
    yield ERRORS
    yield error_row("scenes", shared_scenes(data / "scenes"))


def photos(data: Path) -> Rows:
    yield ["Photograph", "Screen with α < 0.05", "Subject with α > 0.95"]
    for name, regions in json.loads((data / "photos" / "regions.json").read_text()).items():
        alpha = umbral.chroma_key(umbral.read_image(data / "photos" / name, color=True)).alpha
        clear = (within(alpha, regions["screen"]) < 0.05).mean()
        solid = (within(alpha, regions["subject"]) > 0.95).mean()
        yield [Path(name).stem, f"{clear:.1%}", f"{solid:.1%}"]


def hard(data: Path) -> Rows:
    yield ERRORS
    for kind in KINDS:
        yield error_row(kind, trials(kind, data / "subjects"))


def generated(_: Path) -> Rows:
    yield ERRORS
    made = map(screen_scene, range(12))
    yield error_row("screen_scene", ((s.image, Matte(s.alpha, s.foreground)) for s in made))


def sure_shares(alpha: np.ndarray, truth: np.ndarray) -> tuple[float, float]:
    """How much is clear, and how much solid, four pixels or more inside the screen and subject."""
    screen, subject = (ndimage.distance_transform_edt(truth == value) >= 4 for value in (0, 1))
    return (alpha[screen] < 0.05).mean(), (alpha[subject] > 0.95).mean()


def troubles(_: Path) -> Rows:
    """The four subjects of `screen_scene`, with each trouble and on each screen."""
    yield ["Scenes", "Screen with α < 0.05", "Subject with α > 0.95"]
    kinds: dict[str, dict[str, Any]] = {f"{screen} screen": {"screen": screen} for screen in HUES}
    kinds |= {trouble: {"trouble": trouble} for trouble in TROUBLES}
    kinds["green clothes"]["screen"] = "magenta"
    kinds["pale clothes, with `keep`"] = kinds["pale clothes"]
    for name, options in kinds.items():
        shares = []
        for image, truth, _color in (screen_scene(seed, **options) for seed in range(4)):
            keep = ndimage.distance_transform_edt(truth == 1) > 8 if "keep" in name else None
            shares.append(sure_shares(umbral.chroma_key(image, keep=keep).alpha, truth))
        yield [name, *(f"{share:.1%}" for share in np.mean(shares, axis=0))]


def large(_: Path) -> Rows:
    """Time beside a peer's, and the most that NumPy and Python hold beyond the input."""
    yield ["4000 × 3000 pixels", "CPU seconds", "CPU ÷ `rgb2hsv`", "Peak MB"]
    image = np.asarray(Image.fromarray(screen_scene(0, height=720).image).resize((4000, 3000)))
    matte = umbral.chroma_key(image)
    calls = {
        "rgb2hsv": lambda: rgb2hsv(image),
        "chroma_key": lambda: umbral.chroma_key(image),
        "composite": lambda: umbral.composite(matte, image),
    }
    seconds = {name: min(timed(call) for _ in range(2)) for name, call in calls.items()}
    for name, call in calls.items():
        tracemalloc.start()  # It slows the call, so it gets a run of its own.
        call()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        ratio = seconds[name] / seconds["rgb2hsv"]
        yield [f"`{name}`", f"{seconds[name]:.1f}", f"{ratio:.2f}", f"{peak / 1e6:.0f}"]


def timed(call: Callable[[], object]) -> float:
    """CPU seconds, over all threads."""
    started = time.process_time()
    call()
    return time.process_time() - started


PARTS = {part.__name__: part for part in (scenes, photos, hard, generated, troubles, large)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", metavar="FOLDER")
    parser.add_argument("--parts", nargs="+", choices=PARTS)
    args = parser.parse_args()
    self_made = ["generated", "troubles", "large"]
    parts = args.parts or (list(PARTS) if args.data else self_made)
    if set(parts) - set(self_made) and not (args.data and args.data.is_dir()):
        parser.error("give the folder that holds scenes/, photos/ and subjects/")
    try:
        for part in parts:
            heading, *rows = PARTS[part](args.data)
            for row in (heading, ["---", *["--:"] * (len(heading) - 1)], *rows):
                print(f"| {' | '.join(row)} |")
            print(flush=True)
    except (ValueError, OSError) as problem:
        parser.error(str(problem))


if __name__ == "__main__":
    main()
