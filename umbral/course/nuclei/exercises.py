"""The exercises of lab 1."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import measure, segmentation

from umbral.files import read_image
from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.samples import field
from umbral.scores import score
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    Mistake,
    Verdict,
    as_mask,
    brief,
    call,
)

Labels = NDArray[np.integer[Any]]
TUNING = {"crowded": "0532c6", "sparse": "79dfcb", "small": "4b2744", "glow": "ddf1bf"}
HELD_OUT = ["0e5edb", "1f0008", "97126a", "f534b4"]
TUNING_GOAL = 0.8
PIXEL_SIZES = {  # In µm, as the files' XResolution tags give them.
    "xy_16bit_calibrated__nuclei_various_shapes.tif": 0.2,
    "xy_16bit__nuclei_with_background.tif": 0.32,
    "xy_8bit__nuclei_PLK1_inhibition.tif": 1 / 6.022167,
}


@cache
def _annotated(name: str) -> tuple[NDArray[Any], Labels]:
    stem = field.fetch("nuclei") / TUNING.get(name, name)
    image = read_image(stem.with_suffix(".png"))
    truth = np.zeros(image.shape, int)
    for number, path in enumerate(sorted(stem.glob("*.png")), start=1):
        truth[read_image(path) > 0] = number
    return image, truth


def _labels(value: Any, shape: tuple[int, ...]) -> Labels:
    """A student's objects, numbered from 1 with no gaps. A mask's objects are its pieces."""
    if isinstance(value, tuple):
        raise Mistake(
            _("Return one array. ndimage.label gives two things: the labels and the count.")
        )
    given = np.asarray(value)
    if given.shape != shape or given.dtype.kind not in "buif" or (given % 1).any():
        text = _("Return one array of whole numbers, of shape {shape}, not {found}.")
        raise Mistake(text.format(shape=shape, found=brief(value)))
    return measure.label(given.astype(int))


def _object_f1(found: Labels, truth: Labels) -> float:
    """The F-measure of objects that are numbered with no gaps. A match has an IoU over 0.5."""
    both = np.zeros((found.max() + 1, truth.max() + 1))
    np.add.at(both, (found, truth), 1)
    either = both.sum(axis=0) + both.sum(axis=1, keepdims=True) - both
    matches = np.sum((both > either / 2)[1:, 1:])
    return float(2 * matches / (found.max() + truth.max()))


def _bright(image: NDArray[Any], method: str = "otsu") -> NDArray[np.bool_]:
    return binarize(image, method, objects="bright")


def _cleaned(find_mask: Any) -> dict[str, float]:
    pictures = {name: _annotated(name) for name in ["crowded", "sparse", "small"]}
    image, truth = pictures["crowded"]
    noisy = np.clip(image + np.random.default_rng(0).normal(10, 5, image.shape), 0, 255)
    pictures["noisy"] = noisy.astype(np.uint8), truth
    return {
        name: _object_f1(_labels(call(find_mask, image), image.shape), truth)
        for name, (image, truth) in pictures.items()
    }


def _loses_small_nuclei(find_mask: Any) -> bool:
    scores = _cleaned(find_mask)
    return scores["small"] < 0.7 <= scores["noisy"]


def _marks_background(function: Any) -> bool:
    return bool(np.mean(np.asarray(function(_annotated("sparse")[0].copy())) > 0) > 0.5)


def _flattened(flatten: Any) -> float:
    def f_measure(name: str) -> float:
        image, truth = _annotated(name)
        flat = np.asarray(call(flatten, image))
        if flat.shape != image.shape or flat.dtype == bool:
            raise Mistake(_("Return a gray picture of the same shape. The check thresholds it."))
        return score(_bright(flat), truth > 0).f_measure

    if (large := min(f_measure("crowded"), f_measure("sparse"))) < 0.85:
        raise Mistake(
            _(
                "F falls to {f:.2f} on the large nuclei. Return the picture minus its "
                "background, in floats. If you already do that, the background contains parts of "
                "the nuclei, so use a larger window."
            ).format(f=large)
        )
    return f_measure("glow")


def _split(split: Any) -> float:
    truths = [_annotated(name)[1] for name in TUNING]
    return float(np.mean([_object_f1(_labels(call(split, t > 0), t.shape), t) for t in truths]))


def _too_many(split: Any) -> bool:
    truth = _annotated("sparse")[1]
    return bool(_labels(split(truth > 0), truth.shape).max() > truth.max() + 1)


def _segmented(names: Sequence[str]) -> Callable[[Any], dict[str, float]]:
    def mean_f1(segment: Any) -> dict[str, float]:
        scores, details = [], []
        for name in names:
            image, truth = _annotated(name)
            found = _labels(call(segment, image), image.shape)
            scores.append(_object_f1(found, truth))
            text = _("{name}: {f1:.2f}, with {found} found and {true} true nuclei")
            details.append(
                text.format(name=name, f1=scores[-1], found=found.max(), true=truth.max())
            )
        return {"; ".join(details): float(np.mean(scores))}

    return mean_f1


def _on_unseen(segment: Any) -> dict[str, float]:
    (tuned,) = _segmented(list(TUNING))(segment).values()
    if round(tuned, 2) < TUNING_GOAL:
        raise Mistake(
            _(
                "This counter scores {f1:.2f} on the first four pictures, so it is not finished. "
                "Pass L1.5 first, or use the solution of that exercise."
            ).format(f1=tuned)
        )
    return _segmented(HELD_OUT)(segment)


def _despite_hot_pixels(find_mask: Any) -> dict[str, float]:
    path = field.fetch("microscopy") / "xyc_16bit__membranes_nuclei_hot_pixel.tif"
    image = read_image(path, channel=1)
    expected = _bright(ndimage.gaussian_filter(ndimage.median_filter(image, 3).astype(float), 1))
    other = np.minimum(image, 80) * 20 + 1000
    other[20::97, 30::111] = 50_000
    return {
        name: score(as_mask(call(find_mask, picture), image.shape), expected).f_measure
        for name, picture in {_("this picture"): image, _("another camera"): other}.items()
    }


def _areas(power: int, first: int = 1) -> Callable[[Labels, Path], NDArray[Any]]:
    return lambda labels, path: (
        np.bincount(labels.ravel())[first:] * PIXEL_SIZES[path.name] ** power
    )


def _calibrated(areas: Any) -> Verdict:
    labels = np.array([[0, 0, 0, 0, 0], [0, 1, 1, 0, 0], [0, 1, 1, 2, 0], [0, 0, 0, 0, 0]])
    folder = field.fetch("microscopy")
    return Function(
        _areas(2),
        [(labels, folder / name) for name in PIXEL_SIZES],
        _("Count each label's pixels, and multiply by the area of one pixel of that file."),
        slips=[
            (_areas(1), _("A pixel is a square: its area is its side, squared.")),
            (_areas(-2), _("The tag gives pixels per µm, and you need µm per pixel.")),
            (_areas(0), _("Those are pixels. The file says how large one is.")),
            (_areas(2, first=0), _("Label 0 is the background.")),
        ],
        tolerance=1e-3,
        random_case=lambda rng, size: (
            measure.label(rng.permutation(4 * size).reshape(size, 4) < 2 * size),
            folder / rng.choice(list(PIXEL_SIZES)),
        ),
    )(areas)


def _at_any_magnification(find_cells: Any) -> dict[str, float]:
    name = "xy_8bit__nuclei_PLK1_inhibition.tif"
    image = read_image(field.fetch("microscopy") / name)[:680, :680]
    expected = ndimage.binary_fill_holes(_bright(ndimage.gaussian_filter(image * 1.0, 6), "li"))

    def whole(labels: Labels) -> Labels:
        return measure.label(segmentation.clear_border(labels))

    scores = {}
    image, expected = (x.repeat(2, axis=0).repeat(2, axis=1) for x in (image, expected))
    for step in (1, 4, 16):  # From twice the file's magnification to an eighth of it.
        coarse = measure.block_reduce(image, step, np.mean).round().astype(np.uint8)
        truth = measure.label(measure.block_reduce(expected, step, np.mean) > 0.5)
        truth[np.bincount(truth.ravel())[truth] * (step / 2) ** 2 < 1500] = 0
        size = step / 2 * PIXEL_SIZES[name]
        found = _labels(call(find_cells, coarse, size), coarse.shape)
        scores[f"{size:.2f} µm"] = _object_f1(whole(found), whole(truth))
    return scores


def _inner_volumes(mask: NDArray[np.bool_], spacing: Sequence[float]) -> NDArray[Any]:
    counts = np.bincount(segmentation.clear_border(ndimage.label(mask)[0]).ravel())[1:]
    return np.asarray(np.sort(counts[counts > 0]) * np.prod(spacing))


def _stack_and_spacing(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    """Boxes that do not touch each other, even at a corner, so any connectivity will do."""
    mask = np.zeros((6, 6, 4 * size + 4), bool)
    mask[0, 2, 0] = True
    mask[2:4, 2, 2] = True
    for x in range(4, 4 * size + 4, 4):
        (z, y), (depth, height, width) = rng.integers(0, 4, 2), rng.integers(1, 4, 3)
        mask[z : z + depth, y : y + height, x : x + width] = True
    return mask, tuple(rng.choice([0.25, 0.5, 2, 4], 3, replace=False).tolist())


_INVERTED = (_marks_background, _('The nuclei are the bright class, so use objects="bright".'))

EXERCISES: dict[str, Exercise] = {
    "clump": Answer(
        14 / 18,
        _("Count the objects found, and those that match a true one. Does the clump match any?"),
        slips=[
            (1, _("That is the F of the pixels. How many objects does this mask hold?")),
            (
                16 / 18,
                _("The clump has an IoU of 1/3 with each of its nuclei, so it matches none."),
            ),
            (7 / 8, _("That is the precision. F1 also counts the nuclei that were missed.")),
            (
                7 / 10,
                _("That is the recall. F1 also asks how many of the objects found are right."),
            ),
            (14 / 17, _("The clump matches nothing, but it is still an object that was found.")),
        ],
        tolerance=0.006,
        unit="share",
    ),
    "find_mask": Goal(
        _cleaned,
        _("Object F1"),
        _(
            "Every speck counts as a false nucleus. Smooth before the threshold, and remove small "
            "components after it."
        ),
        at_least=0.7,
        slips=[
            _INVERTED,
            (
                _loses_small_nuclei,
                _("The small nuclei are lost or joined. Smooth less, or remove fewer components."),
            ),
        ],
        digits=2,
    ),
    "flatten": Goal(
        _flattened,
        _("F on glow"),
        _("The background must follow the glow: try a window of about twice the largest nucleus."),
        at_least=0.5,
        digits=2,
    ),
    "split": Goal(
        _split,
        _("Mean object F1"),
        _("Every nucleus needs a seed of its own, the small ones and those at the border too."),
        at_least=0.95,
        slips=[
            (
                _too_many,
                _(
                    "Single nuclei are cut into pieces. Smooth the distance, or keep the seeds "
                    "apart."
                ),
            )
        ],
        digits=2,
    ),
    "segment": Goal(
        _segmented(list(TUNING)),
        _("Mean object F1"),
        _(
            "Draw your outlines on the worst picture, and see whether nuclei are lost, joined or "
            "cut. If faint nuclei are lost, try a lower threshold."
        ),
        at_least=TUNING_GOAL,
        slips=[_INVERTED],
        digits=2,
    ),
    "test": Goal(
        _on_unseen,
        _("Mean object F1"),
        _(
            "Write this number down: it is your honest score. If you change the pipeline, work on "
            "the first four, and say in your report that this set was tried more than once."
        ),
        at_least=0.85,
        digits=2,
        praise=_("That is the number to report."),
    ),
    "hot_pixel": Goal(
        _despite_hot_pixels,
        _("F against our own mask"),
        _("A Gaussian filter only spreads a hot pixel. Which filter ignores one outlier?"),
        at_least=0.75,
        slips=[
            (
                lambda find_mask: _despite_hot_pixels(find_mask)[_("this picture")] >= 0.75,
                _(
                    "A level that you type in belongs to one camera. Take it from the picture, or "
                    "use a filter that ignores one outlier."
                ),
            )
        ],
        digits=2,
    ),
    "areas": _calibrated,
    "any_lens": Goal(
        _at_any_magnification,
        _("Object F1 against the outlines above"),
        _(
            "A length in pixels is the length in µm divided by the pixel size. For an area, "
            "divide twice."
        ),
        at_least=0.8,
        digits=2,
    ),
    "conclusion": Choice(
        "C",
        {
            "A": _("The confidence interval of the difference includes zero."),
            "B": _("Brightness also depends on exposure and staining, and we know neither."),
            "D": _("That is a claim about all cells, from one field of each kind."),
            "E": _("Failing to find a difference in 17 cells does not show that there is none."),
        },
        praise=_("This sentence says only what was observed."),
    ),
    "volumes": Function(
        _inner_volumes,
        [_stack_and_spacing(np.random.default_rng(0), 1)],
        _(
            "Remove the components that touch any of the six sides. Count the voxels of each "
            "remaining label, and multiply by all three spacings. Omit labels that no voxel has."
        ),
        slips=[
            (
                lambda mask, spacing: _inner_volumes(np.pad(mask, 1), spacing),
                _("Components that touch a side of the stack are incomplete. Remove them."),
            ),
            (
                lambda mask, spacing: _inner_volumes(mask, [spacing[2]] * 3),
                _("The voxels are not cubes. Multiply all three spacings."),
            ),
        ],
        random_case=_stack_and_spacing,
    ),
}
