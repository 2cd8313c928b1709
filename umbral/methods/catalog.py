"""The list of all methods, and `binarize`, which runs any of them by name."""

import inspect
import math
import numbers
import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from types import MappingProxyType
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from umbral._diagnostics.local_warnings import one_level
from umbral._engine.blocks import compare_blocks
from umbral._engine.slices import slice_by_slice
from umbral.core.errors import OneLevelError, unknown, warn
from umbral.core.histogram import Histogram
from umbral.core.parameters import OBJECTS, Parameter, parameters_of, require_known
from umbral.core.pixels import Mask, Pixels, as_pixels, labeled_like
from umbral.messages import N_, _
from umbral.methods import attribute, clustering, entropy, fuzzy, otsu, shape, spatial
from umbral.methods.local import (
    contrast,
    deviation,
    document,
    hysteresis,
    pipelines,
    strokes,
    tiles,
)


@dataclass(frozen=True)
class Method:
    """One entry of the catalog."""

    english_title: str
    family: str  # shape, clustering, entropy, attribute, spatial or local
    function: Callable[..., Any]  # threshold_<name> if global, binarize_<name> if local
    surface: Callable[..., Any] | None = None  # threshold_<name>, if a local method has one

    @property
    def name(self) -> str:
        """The name that `binarize` knows it by."""
        return self.function.__name__.partition("_")[2]

    @property
    def title(self) -> str:
        """What it is called, in the reader's language."""
        return _(self.english_title)

    @property
    def is_local(self) -> bool:
        """Whether it decides each pixel separately, rather than finding one threshold."""
        return self.family == "local"

    @property
    def parameters(self) -> dict[str, Parameter]:
        """Its own parameters, each with its default and its range."""
        declared = parameters_of(self.function)
        return {name: parameter for name, parameter in declared.items() if name != "objects"}

    @property
    def rule(self) -> Any:
        """The `GlobalRule` or `LocalRule` that runs its formula. Chen–Li has none."""
        return getattr(self.function, "rule", None)

    @property
    def summary(self) -> str:
        """Its idea, in one sentence."""
        return self._paragraphs()[0]

    @property
    def origin(self) -> str:
        """Where it was first published."""
        cited = next(text for text in self._paragraphs() if text.startswith("Origin: "))
        return cited.removeprefix("Origin: ")

    def threshold(self, image: Any, objects: str = "dark", **parameters: Any) -> Any:
        """A global method's threshold, or a local method's surface (None if it has none)."""
        function = self.surface if self.is_local else self.function
        if function is None:
            return None
        if "objects" in inspect.signature(function).parameters:
            parameters["objects"] = objects
        return function(image, **parameters)

    def _paragraphs(self) -> list[str]:
        return [" ".join(p.split()) for p in (inspect.getdoc(self.function) or "").split("\n\n")]


_ENTRIES = [
    Method(N_("Prewitt I (minimum)"), "shape", shape.threshold_prewitt_minimum),
    Method(N_("Prewitt II (intermodes)"), "shape", shape.threshold_prewitt_intermodes),
    Method("Rosenfeld", "shape", shape.threshold_rosenfeld),
    Method("Ramesh", "shape", shape.threshold_ramesh),
    Method(N_("Triangle"), "shape", shape.threshold_triangle),
    Method("Otsu", "clustering", otsu.threshold_otsu),
    Method("Ridler", "clustering", clustering.threshold_ridler),
    Method("Kittler I", "clustering", clustering.threshold_kittler),
    Method(N_("Kittler II (iterative)"), "clustering", clustering.threshold_kittler_iterative),
    Method("GHT", "clustering", clustering.threshold_ght),
    Method("Kapur", "entropy", entropy.threshold_kapur),
    Method("Li", "entropy", entropy.threshold_li),
    Method("Yen", "entropy", entropy.threshold_yen),
    Method("Renyi", "entropy", entropy.threshold_renyi),
    Method("Tsai", "attribute", attribute.threshold_tsai),
    Method("Huang", "attribute", fuzzy.threshold_huang),
    Method(N_("Percentile"), "attribute", attribute.threshold_percentile),
    Method("Chen–Li", "spatial", spatial.threshold_chen_li),
    Method(N_("Tiled Otsu"), "local", tiles.binarize_tiled_otsu, tiles.threshold_tiled_otsu),
    Method("Eikvil", "local", tiles.binarize_eikvil),
    Method("Niblack", "local", deviation.binarize_niblack, deviation.threshold_niblack),
    Method("Sauvola", "local", deviation.binarize_sauvola, deviation.threshold_sauvola),
    Method("Wolf", "local", deviation.binarize_wolf, deviation.threshold_wolf),
    Method("Phansalkar", "local", deviation.binarize_phansalkar, deviation.threshold_phansalkar),
    Method("Wellner", "local", contrast.binarize_wellner, contrast.threshold_wellner),
    Method("White", "local", contrast.binarize_white, contrast.threshold_white),
    Method("Bernsen", "local", contrast.binarize_bernsen, contrast.threshold_bernsen),
    Method(N_("Hysteresis"), "local", hysteresis.binarize_hysteresis),
    Method("Parker", "local", pipelines.binarize_parker),
    Method("Yasuda", "local", pipelines.binarize_yasuda),
    Method("Palumbo", "local", strokes.binarize_palumbo),
    Method("Kamel", "local", strokes.binarize_kamel),
    Method(N_("Document recipe"), "local", document.binarize_document),
]
METHODS = MappingProxyType({method.name: method for method in _ENTRIES})


def find(name: str) -> Method:
    """Look a method up, or name the nearest match."""
    if isinstance(name, numbers.Real):
        raise TypeError(
            _(
                'A method has a name, such as "otsu". For a threshold of your own: image <= {name}.'
            ).format(name=name)
        )
    if not isinstance(name, str):
        raise TypeError(
            _('A method is given by its name, such as "otsu", not {name}.').format(
                name=reprlib.repr(name)
            )
        )
    if name not in METHODS:
        prefix, rest = name.partition("_")[::2]
        if prefix in ("threshold", "binarize") and rest in METHODS:
            raise ValueError(
                _("Unknown method {name!r}. Did you mean {rest!r}?").format(name=name, rest=rest)
            )
        raise ValueError(unknown("method", name, METHODS))
    return METHODS[name]


@overload
def binarize(image: NDArray[Any], method: str = ..., **parameters: Any) -> Mask: ...
@overload
def binarize(image: Any, method: str = ..., **parameters: Any) -> Any: ...
def binarize(
    image: Any,
    method: str = "otsu",
    *,
    objects: str = "dark",
    slices: bool = False,
    **parameters: Any,
) -> Pixels:
    """Separate the objects from the background, with any method.

    Parameters
    ----------
    image : array
        Gray pixels. A Dask array gives a lazy mask, and a DataArray one with its coordinates.
    method : str
        A name in `METHODS`.
    objects : "dark" or "bright"
        Which side of the threshold is the object.
    slices : bool
        Threshold each slice of a stack alone. Otherwise a global method finds one threshold for
        the stack, and a local method's window is a cube, if it can be.
    **parameters
        The method's own, such as ``window=25``.

    Returns
    -------
    array of bool
        True on the object. NaN, infinite and masked pixels are never object. An image of a
        single level has no object, and earns a warning.

    Examples
    --------
    >>> binarize([[10, 200], [190, 20]], "otsu", objects="bright")
    array([[False,  True],
           [ True, False]])
    """
    chosen = find(method)
    OBJECTS.check("objects", objects)
    if slices and not isinstance(image, Histogram):
        return slice_by_slice(partial(binarize, method=method, objects=objects), image, parameters)
    if chosen.is_local:
        return chosen.function(image, objects=objects, **parameters)
    keywords = list(inspect.signature(chosen.function).parameters)[1:]
    require_known(parameters, dict.fromkeys([*keywords, "objects", "slices"]))
    if isinstance(image, Histogram):
        raise TypeError(
            _("A mask needs the image. For a Histogram, use threshold_{method}.").format(
                method=method
            )
        )
    pixels = as_pixels(image, parameters.pop("mask", None))
    try:
        t = chosen.threshold(pixels, objects, **parameters)
    except OneLevelError:
        warn(one_level())
        t = -np.inf if objects == "dark" else np.inf
    return labeled_like(image, apply_threshold(pixels, t, objects))


def apply_threshold(pixels: Pixels, t: float, objects: str) -> Pixels:
    """Mark the usable pixels on the objects' side of `t`."""
    compare = np.less_equal if objects == "dark" else np.greater

    narrow = pixels.dtype.kind in "iu" and pixels.dtype.itemsize <= 4 and abs(t) < 2**32
    limit = math.floor(t) if narrow else np.float64(t)  # The same mask, with no conversion.
    return compare_blocks(compare, pixels, limit)
