"""Scoring many methods on many pictures."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TextIO, TypeVar

import numpy as np

from umbral.core.errors import ThresholdError, UmbralWarning, warn
from umbral.core.parameters import OBJECTS
from umbral.core.pixels import Mask, Pixels
from umbral.files import read_image
from umbral.messages import _
from umbral.methods.catalog import METHODS, binarize, find
from umbral.scores import Score, score

T = TypeVar("T")
Case = tuple[Pixels, Mask]  # A picture and its truth.
Results = dict[str, list[Score]]  # For each method, its score on each picture.

_TRUTH_ENDINGS = ("_gt", "_truth")
_PICTURES = {".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif", ".webp", ".heic", ".heif"}
_PICTURES |= {".pbm", ".pgm", ".ppm", ".pnm", ".jp2", ".avif"}


def score_methods(
    cases: Iterable[Case], methods: Iterable[str] | None = None, *, objects: str = "dark"
) -> Results:
    """Score each method (by default all) at its default setting, on each (image, truth) pair.

    A method with no answer for a picture is scored as if it had found no object.

    Examples
    --------
    >>> results = score_methods([([[10, 200]], [[True, False]])], ["otsu"])
    >>> mean_f(results)
    {'otsu': 1.0}
    """
    names = [methods] if isinstance(methods, str) else METHODS if methods is None else methods
    results: Results = {find(name).name: [] for name in names}
    for image, truth in cases:
        for name, scores in results.items():
            scores.append(score(_attempt(image, name, objects), truth))
    return results


def score_folder(
    folder: str | os.PathLike[str],
    methods: Iterable[str] | None = None,
    *,
    objects: str = "dark",
    progress: TextIO | None = None,
) -> Results:
    """Score methods on the pictures of a folder, drawing a progress bar.

    The truth of ``NAME.jpg`` is ``NAME_gt.png`` or ``NAME_truth.png``, in any format. It may
    draw the object black or white. Pictures are read one at a time, and one that cannot be used
    is left out with a warning. The bar goes to `progress`, by default the standard output.
    """
    OBJECTS.check("objects", objects)
    pairs = find_pairs(folder)

    def cases() -> Iterator[Case]:
        read = 0
        for picture, truth in with_progress(pairs, progress):
            try:
                case = read_pair(picture, truth, objects)
            except (ValueError, OSError) as problem:
                warn(_("{name} was skipped. {problem}").format(name=picture.name, problem=problem))
            else:
                read += 1
                yield case
        if not read:
            raise ValueError(
                _("None of the images in '{folder}' could be used.").format(folder=folder)
            )

    return score_methods(cases(), methods, objects=objects)


def find_pairs(folder: str | os.PathLike[str]) -> list[tuple[Path, Path]]:
    """List each picture in `folder` with its truth, and warn of any file that has no partner."""
    home = Path(folder).expanduser()
    if not home.is_dir():
        raise FileNotFoundError(_("There is no folder '{folder}'.").format(folder=folder))
    files = [p for p in sorted(home.iterdir()) if p.suffix.lower() in _PICTURES]
    files = [p for p in files if not p.name.startswith(".")]
    truths = [p for p in files if p.stem.lower().endswith(_TRUTH_ENDINGS)]
    truth_of = {p.stem.rpartition("_")[0]: p for p in truths}
    pairs = [(p, truth_of[p.stem]) for p in files if p.stem in truth_of]
    if not pairs:
        raise ValueError(
            _(
                "'{folder}' contains no image with a ground truth. Save the ground truth of "
                "NAME.png beside it, as NAME_gt.png or NAME_truth.png."
            ).format(folder=folder)
        )
    if alone := sorted(set(files).difference(*pairs)):
        text = _("These files were skipped, because an image or its truth is missing: {names}.")
        warn(text.format(names=", ".join(p.name for p in alone)))
    return pairs


def read_pair(picture: Path, truth: Path, objects: str = "dark") -> Case:
    """Read a picture and its truth. The object is the color that covers the darker pixels.

    With ``objects="bright"`` it is the other color. A truth of one color has no object.
    """
    image, drawn = read_image(picture), read_image(truth).astype(np.float32)
    if image.shape != drawn.shape:
        text = _("Its shape is {shape}, but the shape of {name} is {other}.")
        raise ValueError(text.format(shape=image.shape, name=truth.name, other=drawn.shape))
    if not np.isfinite(image).all():
        raise ValueError(_("It has NaN or infinite pixels, which cannot be scored."))
    position = (drawn - drawn.min()) / (np.ptp(drawn) or 1)
    if np.mean(np.abs(position - 0.5) < 0.25) > 0.1:  # A few grays come from JPEG or a soft brush.
        text = _("{name} is a gray image, but a ground truth must be black and white.")
        raise ValueError(text.format(name=truth.name))
    white = position > 0.5
    if not white.any():
        return image, white
    white_is_darker = image[white].mean() < image[~white].mean()
    return image, white if white_is_darker == (objects == "dark") else ~white


def mean_f(results: Mapping[str, Sequence[Score]]) -> dict[str, float]:
    """Each method's mean F-measure, best first."""
    means = {name: float(np.mean([s.f_measure for s in found])) for name, found in results.items()}
    return dict(sorted(means.items(), key=lambda item: -round(item[1], 9)))


def with_progress(items: Sequence[T], stream: TextIO | None = None) -> Iterator[T]:
    """Yield the items while redrawing a bar of text, which suits a terminal and Jupyter alike."""
    for done in range(len(items) + 1):
        bar = "#" * (30 * done // max(len(items), 1))
        end = "\n" if done == len(items) else ""
        count = _("{done} of {total}").format(done=done, total=len(items))
        print(f"\r[{bar:.<30}] {count}", end=end, file=stream, flush=True)
        yield from items[done : done + 1]


def _attempt(image: Any, name: str, objects: str) -> Mask:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UmbralWarning)  # The score says more than the warning.
        try:
            return binarize(image, name, objects=objects)
        except ThresholdError:
            return np.zeros(np.shape(image), bool)
