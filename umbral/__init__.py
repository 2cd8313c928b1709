"""Image thresholding, small enough to read.

``threshold_<name>`` gives a threshold and ``binarize_<name>`` a mask, which is True on the
object. `METHODS` lists the methods, and `explore` lets you try them in a notebook.
"""

import importlib as _importlib
import typing as _typing

from umbral import _released, samples
from umbral.chroma.keyer import chroma_key
from umbral.chroma.matte import composite
from umbral.core.color import to_gray
from umbral.core.counting import histogram
from umbral.core.errors import ThresholdError, UmbralWarning
from umbral.core.histogram import Histogram
from umbral.files import read_image, write_image
from umbral.methods.attribute import threshold_percentile, threshold_tsai
from umbral.methods.catalog import METHODS, binarize
from umbral.methods.clustering import (
    threshold_ght,
    threshold_kittler,
    threshold_kittler_iterative,
    threshold_ridler,
)
from umbral.methods.entropy import threshold_kapur, threshold_li, threshold_renyi, threshold_yen
from umbral.methods.fuzzy import threshold_huang
from umbral.methods.local.contrast import (
    binarize_bernsen,
    binarize_wellner,
    binarize_white,
    threshold_bernsen,
    threshold_wellner,
    threshold_white,
)
from umbral.methods.local.deviation import (
    binarize_niblack,
    binarize_phansalkar,
    binarize_sauvola,
    binarize_wolf,
    threshold_niblack,
    threshold_phansalkar,
    threshold_sauvola,
    threshold_wolf,
)
from umbral.methods.local.document import binarize_document
from umbral.methods.local.hysteresis import binarize_hysteresis
from umbral.methods.local.pipelines import binarize_parker, binarize_yasuda
from umbral.methods.local.strokes import binarize_kamel, binarize_palumbo
from umbral.methods.local.tiles import binarize_eikvil, binarize_tiled_otsu, threshold_tiled_otsu
from umbral.methods.otsu import separability, threshold_multiotsu, threshold_otsu
from umbral.methods.shape import (
    threshold_prewitt_intermodes,
    threshold_prewitt_minimum,
    threshold_ramesh,
    threshold_rosenfeld,
    threshold_triangle,
)
from umbral.methods.spatial import threshold_chen_li
from umbral.scores import score

if _typing.TYPE_CHECKING:
    from umbral.teaching.explain import explain
    from umbral.teaching.explorer import explore
    from umbral.teaching.ranking.contact_sheet import compare

__all__ = [
    "METHODS",
    "Histogram",
    "ThresholdError",
    "UmbralWarning",
    "binarize",
    "binarize_bernsen",
    "binarize_document",
    "binarize_eikvil",
    "binarize_hysteresis",
    "binarize_kamel",
    "binarize_niblack",
    "binarize_palumbo",
    "binarize_parker",
    "binarize_phansalkar",
    "binarize_sauvola",
    "binarize_tiled_otsu",
    "binarize_wellner",
    "binarize_white",
    "binarize_wolf",
    "binarize_yasuda",
    "chroma_key",
    "compare",
    "composite",
    "explain",
    "explore",
    "histogram",
    "read_image",
    "samples",
    "score",
    "separability",
    "threshold_bernsen",
    "threshold_chen_li",
    "threshold_ght",
    "threshold_huang",
    "threshold_kapur",
    "threshold_kittler",
    "threshold_kittler_iterative",
    "threshold_li",
    "threshold_multiotsu",
    "threshold_niblack",
    "threshold_otsu",
    "threshold_percentile",
    "threshold_phansalkar",
    "threshold_prewitt_intermodes",
    "threshold_prewitt_minimum",
    "threshold_ramesh",
    "threshold_renyi",
    "threshold_ridler",
    "threshold_rosenfeld",
    "threshold_sauvola",
    "threshold_tiled_otsu",
    "threshold_triangle",
    "threshold_tsai",
    "threshold_wellner",
    "threshold_white",
    "threshold_wolf",
    "threshold_yen",
    "to_gray",
    "write_image",
]

__version__ = "0.3.0"
_released.install()

_TEACHING = {"compare": "ranking.contact_sheet", "explain": "explain", "explore": "explorer"}


def _load_teaching(name: str) -> _typing.Any:
    """Load Matplotlib and ipywidgets only when a teaching function is first asked for."""
    if name not in _TEACHING:
        raise AttributeError(f"module 'umbral' has no attribute {name!r}")
    return getattr(_importlib.import_module(f"umbral.teaching.{_TEACHING[name]}"), name)


if not _typing.TYPE_CHECKING:  # Or a type checker would accept any name.
    __getattr__ = _load_teaching


def __dir__() -> list[str]:
    return list(__all__)
