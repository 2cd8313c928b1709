"""Signatures for editors and type checkers, written by tools/stubs.py."""

from typing import Any, Protocol, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral import samples
from umbral.chroma.keyer import chroma_key
from umbral.chroma.matte import composite
from umbral.core.color import to_gray
from umbral.core.counting import histogram
from umbral.core.errors import ThresholdError, UmbralWarning
from umbral.core.histogram import Histogram
from umbral.files.read import read_image
from umbral.files.write import write_image
from umbral.methods.catalog import METHODS
from umbral.methods.otsu import separability, threshold_multiotsu
from umbral.methods.spatial import threshold_chen_li
from umbral.scores import score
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

class _Chunked(Protocol):
    """A Dask array or an xarray DataArray. It comes back as one of its own kind."""

    @property
    def chunks(self) -> Any: ...

@overload
def binarize(
    image: _Chunked, method: str = "otsu", *, objects: str = "dark", **parameters: Any
) -> Any: ...
@overload
def binarize(
    image: ArrayLike, method: str = "otsu", *, objects: str = "dark", **parameters: Any
) -> NDArray[np.bool_]:
    """Separate the objects from the background, with any method.

    Parameters
    ----------
    image : array
        Gray pixels. A Dask array gives a lazy mask, and a DataArray one with its coordinates.
    method : str
        A name in `METHODS`.
    objects : "dark" or "bright"
        Which side of the threshold is the object.
    **parameters
        The method's own, such as ``window=25``.
    """

@overload
def binarize_bernsen(
    image: _Chunked,
    *,
    window: int = 15,
    contrast: float = 60,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_bernsen(
    image: ArrayLike,
    *,
    window: int = 15,
    contrast: float = 60,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Bernsen: in a window with enough contrast, the darker half of its range is object.

    Where the contrast is too low, the threshold lies under the window's darkest pixel.

    Origin: Bernsen, "Dynamic thresholding of grey-level images" (1986).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    contrast : a number of at least 0, default 60
        least range of a window with an object
    """

@overload
def binarize_document(
    image: _Chunked,
    *,
    stroke: float = 0,
    k: float = 0.45,
    sharpness: float = 1.15,
    faintest: float = 15,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_document(
    image: ArrayLike,
    *,
    stroke: float = 0,
    k: float = 0.45,
    sharpness: float = 1.15,
    faintest: float = 15,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Document: even out the paper, threshold at the level of nearby edges, drop blurred marks.

    It is made for writing and print, old or new. Dots, gray ink and solid areas are kept if
    their outlines are crisp; a plain dark band along the frame counts as paper. Raise `k` for
    bolder strokes. `sharpness` is in units of the least contrast of an edge: raise it against
    bleed-through. `faintest` is in levels of the evened page, whose paper is 255: raise it
    against specks and ruled lines.

    Origin: this course. Letting the edges set the threshold follows Su, Lu and Tan,
    "Binarization of historical document images using the local maximum and minimum" (2010).

    Parameters
    ----------
    stroke : a number from 0 to 400, default 0
        stroke width; 0 measures it
    k : a number from -10 to 10, default 0.45
        deviations above the mean
    sharpness : a number from 0 to 255, default 1.15
        least outline contrast
    faintest : a number from 0 to 255, default 15
        least depth above the grain
    """

@overload
def binarize_eikvil(
    image: _Chunked,
    *,
    tile: int = 3,
    window: int = 15,
    contrast: float = 30,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_eikvil(
    image: ArrayLike,
    *,
    tile: int = 3,
    window: int = 15,
    contrast: float = 30,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Eikvil: threshold each small tile by Otsu on a larger window around it.

    If the window's class means are closer than `contrast`, the whole tile joins the nearer of
    the two classes last seen. Tiles are visited in a zigzag. `window` minus `tile` must be
    even, so that both have the same center.

    The original keeps running means of the two classes, where this keeps only the last ones.

    Origin: Eikvil, Taxt and Moen, "A fast adaptive method for binarization of document
    images" (1991).

    Parameters
    ----------
    tile : a whole number from 1 to 2,001, default 3
        side of a tile
    window : a whole number from 1 to 2,001, default 15
        side of Otsu's window
    contrast : a number of at least 0, default 30
        least distance between class means
    """

@overload
def binarize_hysteresis(
    image: _Chunked,
    *,
    weak: float | None = None,
    strong: float | None = None,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_hysteresis(
    image: ArrayLike,
    *,
    weak: float | None = None,
    strong: float | None = None,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Hysteresis: keep each region past a lenient threshold that holds a pixel past a strict one.

    Past means at or below for dark objects, and above for bright ones. Regions are 4-connected.
    Both thresholds are levels of the image itself, whatever `data_range` is, and default to
    three-class Otsu's. In an image of only two levels, both default to Otsu's one.

    Origin: Canny, "A computational approach to edge detection" (1986).

    Parameters
    ----------
    weak : a level of the image, or None, default None
        the lenient threshold, which outlines regions
    strong : a level of the image, or None, default None
        the strict threshold, which vouches for them
    """

@overload
def binarize_kamel(
    image: _Chunked,
    *,
    stroke: int = 5,
    contrast: float = 15,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_kamel(
    image: ArrayLike,
    *,
    stroke: int = 5,
    contrast: float = 15,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Kamel: a pixel is object if there is brighter paper on two opposite sides of it.

    Eight points circle the pixel, `stroke` rows or columns away. One is *lighter* if the mean
    of its window, 2·stroke + 1 wide, exceeds the pixel by more than `contrast`. That test is
    reconstructed from a secondhand account, and was not checked against the paper. Two
    adjacent points and both their opposites must be lighter.

    Origin: Kamel and Zhao, "Extraction of binary character/graphics images from grayscale
    document images" (1993).

    Parameters
    ----------
    stroke : a whole number from 1 to 1,000, default 5
        stroke width
    contrast : a number of at least 0, default 15
        how much brighter the paper is
    """

@overload
def binarize_niblack(
    image: _Chunked,
    *,
    window: int = 15,
    k: float = -0.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_niblack(
    image: ArrayLike,
    *,
    window: int = 15,
    k: float = -0.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Niblack: each pixel's threshold is its window's mean, plus k standard deviations.

    Object where I ≤ m + k·s, unless the window is perfectly flat. scikit-image writes
    m − k·s, so its k has the opposite sign.

    Origin: Niblack, *An Introduction to Digital Image Processing* (1986).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    k : a number, default -0.2
        deviations above the mean
    """

@overload
def binarize_palumbo(
    image: _Chunked,
    *,
    t1: float = 15,
    t2: float = 15,
    t3: float = 0.84,
    t4: float = 0.9,
    t5: float = 2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_palumbo(
    image: ArrayLike,
    *,
    t1: float = 15,
    t2: float = 15,
    t3: float = 0.84,
    t4: float = 0.9,
    t5: float = 2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Palumbo: a pixel is object if it is very dark, or its block is darker than the corners.

    In a 9×9 window, a₁ is the mean of the central 3×3 block, and a₂ that of the corner blocks'
    pixels above t2. The rule is I ≤ t1 or t3·a₂ + t5 > t4·a₁. That comparison is
    reconstructed from a secondhand account, and was not checked against the paper.

    Origin: Palumbo, Swaminathan and Srihari, "Document image binarization: evaluation of
    algorithms" (1986).

    Parameters
    ----------
    t1 : a number of at least 0, default 15
        level up to which any pixel is object
    t2 : a number of at least 0, default 15
        level over which a corner pixel counts as paper
    t3 : a number of at least 0, default 0.84
        weight of the corners
    t4 : a number of at least 0, default 0.9
        weight of the center
    t5 : a number, default 2
        bias toward object
    """

@overload
def binarize_parker(
    image: _Chunked,
    *,
    window: int = 15,
    m0: float = -1,
    s0: float = 1,
    k: float = -1,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_parker(
    image: ArrayLike,
    *,
    window: int = 15,
    m0: float = -1,
    s0: float = 1,
    k: float = -1,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Parker: a pixel is object if it lies unusually far below its brightest neighbor.

    With D that drop, and M and S its window mean and deviation: M ≤ m0, S ≥ s0 and
    D < M + k·S. This is the first half of Parker's method, and marks only the rim of a thick
    stroke. The original goes on to fill regions from those rims.

    Origin: Parker, "Gray level thresholding in badly illuminated images" (1991).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    m0 : a number, default -1
        highest mean drop
    s0 : a number of at least 0, default 1
        least deviation of the drops
    k : a number, default -1
        deviations above the mean drop
    """

@overload
def binarize_phansalkar(
    image: _Chunked,
    *,
    window: int = 15,
    k: float = 0.25,
    r: float = 127.5,
    p: float = 2,
    q: float = 10,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_phansalkar(
    image: ArrayLike,
    *,
    window: int = 15,
    k: float = 0.25,
    r: float = 127.5,
    p: float = 2,
    q: float = 10,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Phansalkar: Sauvola's rule, with the threshold raised where the window is dark.

    Object where I ≤ m·(1 + p·exp(−q·m/255) + k·(s/r − 1)), so a dark, flat area is dark even
    where no edge is near. Fiji's "white objects" are the complement of this mask,
    ``~binarize_phansalkar(image)``, whereas ``objects="bright"`` works on the negative.

    Origin: Phansalkar, More, Sabale and Joshi, "Adaptive local thresholding for detection of
    nuclei in diversity stained cytology images" (2011).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    k : a number, default 0.25
        drop below the mean in a flat window
    r : a number of at least 1e-06, default 127.5
        the deviation of full contrast
    p : a number of at least 0, default 2
        rise in a black window
    q : a number of at least 0, default 10
        how fast the rise fades with light
    """

@overload
def binarize_sauvola(
    image: _Chunked,
    *,
    window: int = 15,
    k: float = 0.2,
    r: float = 128,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_sauvola(
    image: ArrayLike,
    *,
    window: int = 15,
    k: float = 0.2,
    r: float = 128,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Sauvola: each pixel's threshold is its window's mean, lowered where contrast is low.

    With s the window's standard deviation, object where I ≤ m·(1 + k·(s/r − 1)).

    Origin: Sauvola and Pietikäinen, "Adaptive document image binarization" (2000).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    k : a number, default 0.2
        drop below the mean in a flat window
    r : a number of at least 1e-06, default 128
        the deviation of full contrast
    """

@overload
def binarize_tiled_otsu(
    image: _Chunked,
    *,
    tile: int = 64,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_tiled_otsu(
    image: ArrayLike,
    *,
    tile: int = 64,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Tiled Otsu: cut the image into tiles, and give each its own Otsu threshold.

    Tiles start at the top left, so those at the right and bottom may be smaller. A tile of a
    single level is background.

    Origin: Otsu, "A threshold selection method from gray-level histograms" (1979), by tiles.

    Parameters
    ----------
    tile : a whole number from 1 to 2,001, default 64
        side of a tile
    """

@overload
def binarize_wellner(
    image: _Chunked,
    *,
    window: int = 15,
    percent: float = 15,
    smoothing: str = "mean",
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_wellner(
    image: ArrayLike,
    *,
    window: int = 15,
    percent: float = 15,
    smoothing: str = "mean",
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Wellner: a pixel is object if it is `percent` darker than its smoothed surroundings.

    Wellner's own average runs along the scan line. The square window used here is Bradley and
    Roth's (2007).

    Origin: Wellner, "Adaptive thresholding for the DigitalDesk" (1993).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    percent : a number from 0 to 100, default 15
        how much darker an object is
    smoothing : "mean" or "median" or "gaussian", default 'mean'
        how to average the window
    """

@overload
def binarize_white(
    image: _Chunked,
    *,
    window: int = 15,
    bias: float = 1.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_white(
    image: ArrayLike,
    *,
    window: int = 15,
    bias: float = 1.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """White: a pixel is object if its window's mean is at least `bias` times as bright.

    Origin: White and Rohrer, "Image thresholding for optical character recognition and other
    applications requiring character image extraction" (1983).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    bias : a number of at least 1e-06, default 1.2
        times darker than the mean
    """

@overload
def binarize_wolf(
    image: _Chunked,
    *,
    window: int = 15,
    k: float = 0.5,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_wolf(
    image: ArrayLike,
    *,
    window: int = 15,
    k: float = 0.5,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Wolf: Sauvola's rule, with black and full contrast measured on the image itself.

    With M the image's darkest level and R the largest deviation of any window, object where
    I ≤ m − k·(1 − s/R)·(m − M). Fading the whole image changes nothing, but one black speck
    changes M and R, and so every threshold.

    Origin: Wolf and Jolion, "Extraction and recognition of artificial text in multimedia
    documents" (2004).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    k : a number, default 0.5
        drop toward the darkest level in a flat window
    """

@overload
def binarize_yasuda(
    image: _Chunked,
    *,
    window: int = 15,
    t1: float = 20,
    t2: float = 50,
    t3: float = 128,
    t4: float = 200,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def binarize_yasuda(
    image: ArrayLike,
    *,
    window: int = 15,
    t1: float = 20,
    t2: float = 50,
    t3: float = 128,
    t4: float = 200,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.bool_]:
    """Yasuda: stretch, smooth, stretch locally, then mark what is dark or varies sharply.

    The last step looks at 3×3 blocks, and so thickens every stroke.

    Origin: Yasuda, Dubois and Huang, "Data compression for check processing machines" (1980).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    t1 : a number of at least 0, default 20
        range under which neighbors are smoothed
    t2 : a number of at least 0, default 50
        range under which a window is background
    t3 : a number of at least 0, default 128
        level under which a 3×3 block is object
    t4 : a number of at least 0, default 200
        spread over which a 3×3 block is object
    """

@overload
def threshold_bernsen(
    image: _Chunked,
    *,
    window: int = 15,
    contrast: float = 60,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def threshold_bernsen(
    image: ArrayLike,
    *,
    window: int = 15,
    contrast: float = 60,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.float64]:
    """Bernsen: in a window with enough contrast, the darker half of its range is object.

    Where the contrast is too low, the threshold lies under the window's darkest pixel.

    Origin: Bernsen, "Dynamic thresholding of grey-level images" (1986).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    contrast : a number of at least 0, default 60
        least range of a window with an object
    """

def threshold_ght(
    source: ArrayLike | Histogram,
    *,
    nu: float = 0,
    tau: float = 0,
    kappa: float = 0,
    omega: float = 0.5,
    bins: int | None = None,
    mask: ArrayLike | None = None,
    data_range: float | None = None,
) -> float:
    """Generalized histogram thresholding: minimum error, with prior beliefs about the classes.

    The defaults give `threshold_kittler`. A huge nu with a tiny tau gives `threshold_otsu`,
    and a huge kappa gives the omega-percentile. `data_range` states the image's white, if
    tau is to be rescaled to something other than the default.

    Origin: Barron, "A generalization of Otsu's method and minimum error thresholding" (2020).

    Parameters
    ----------
    nu : a number of at least 0, default 0
        weight, in pixels, of the belief in tau
    tau : a number of at least 0, default 0
        expected deviation within a class
    kappa : a number of at least 0, default 0
        weight, in pixels, of the belief in omega
    omega : a number from 0 to 1, default 0.5
        expected share of the dark class
    """

def threshold_huang(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Huang: leave the least doubt about whether each pixel belongs to its class.

    A level i belongs by u = 1/(1 + |i − class mean|/C), where C is the highest occupied level
    minus the lowest. The threshold minimizes Σ h·(−u·log u − (1 − u)·log(1 − u)), exactly.

    Origin: Huang and Wang, "Image thresholding by minimizing the measures of fuzziness" (1995).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_kapur(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Kapur: make the sum of the two classes' entropies as large as possible.

    Origin: Kapur, Sahoo and Wong, "A new method for gray-level picture thresholding using
    the entropy of the histogram" (1985).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_kittler(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Kittler I: choose the split at which two Gaussians fit the histogram best.

    Origin: Kittler and Illingworth, "Minimum error thresholding" (1986).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_kittler_iterative(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Kittler II: fit two Gaussians, move the threshold to where they cross, and repeat.

    Origin: Kittler and Illingworth, "Minimum error thresholding" (1986).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_li(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Li: replace each class by its mean, with the least cross entropy from the original.

    Every candidate is tried, so the optimum is the global one. Levels cannot be negative.

    Origin: Li and Lee, "Minimum cross entropy thresholding" (1993).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

@overload
def threshold_niblack(
    image: _Chunked,
    *,
    window: int = 15,
    k: float = -0.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def threshold_niblack(
    image: ArrayLike,
    *,
    window: int = 15,
    k: float = -0.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.float64]:
    """Niblack: each pixel's threshold is its window's mean, plus k standard deviations.

    Object where I ≤ m + k·s, unless the window is perfectly flat. scikit-image writes
    m − k·s, so its k has the opposite sign.

    Origin: Niblack, *An Introduction to Digital Image Processing* (1986).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    k : a number, default -0.2
        deviations above the mean
    """

def threshold_otsu(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Otsu: make the variance between the two classes as large as possible.

    Origin: Otsu, "A threshold selection method from gray-level histograms" (1979).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_percentile(
    source: ArrayLike | Histogram,
    *,
    share: float = 0.5,
    bins: int | None = None,
    mask: ArrayLike | None = None,
) -> float:
    """Percentile: give the dark class a share of the pixels that you know beforehand.

    The share is the dark class's, whichever the objects are: if bright objects cover a tenth
    of the picture, it is 0.9.

    Origin: Doyle, "Operations useful for similarity-invariant pattern recognition" (1962).

    Parameters
    ----------
    share : a number from 0 to 1, default 0.5
        share of the pixels that are dark
    """

@overload
def threshold_phansalkar(
    image: _Chunked,
    *,
    window: int = 15,
    k: float = 0.25,
    r: float = 127.5,
    p: float = 2,
    q: float = 10,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def threshold_phansalkar(
    image: ArrayLike,
    *,
    window: int = 15,
    k: float = 0.25,
    r: float = 127.5,
    p: float = 2,
    q: float = 10,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.float64]:
    """Phansalkar: Sauvola's rule, with the threshold raised where the window is dark.

    Object where I ≤ m·(1 + p·exp(−q·m/255) + k·(s/r − 1)), so a dark, flat area is dark even
    where no edge is near. Fiji's "white objects" are the complement of this mask,
    ``~binarize_phansalkar(image)``, whereas ``objects="bright"`` works on the negative.

    Origin: Phansalkar, More, Sabale and Joshi, "Adaptive local thresholding for detection of
    nuclei in diversity stained cytology images" (2011).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    k : a number, default 0.25
        drop below the mean in a flat window
    r : a number of at least 1e-06, default 127.5
        the deviation of full contrast
    p : a number of at least 0, default 2
        rise in a black window
    q : a number of at least 0, default 10
        how fast the rise fades with light
    """

def threshold_prewitt_intermodes(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Prewitt II: smooth the histogram until it has two peaks, and go halfway between.

    Origin: Prewitt and Mendelsohn, "The analysis of cell images" (1966).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_prewitt_minimum(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Prewitt I: smooth the histogram until it has two peaks, and take the valley between.

    Origin: Prewitt and Mendelsohn, "The analysis of cell images" (1966).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_ramesh(
    source: ArrayLike | Histogram,
    *,
    error: str = "sse",
    bins: int | None = None,
    mask: ArrayLike | None = None,
) -> float:
    """Ramesh: approximate the gray scale by two steps, with the least error.

    "sse" sums (level − class mean)² over the *levels*, however many pixels each holds.
    "variance" adds the two class variances, which is the minimum class variance rule of Hou, Hu
    and Nowinski (2006). It is reconstructed, and was not checked against either paper.

    Origin: Ramesh, Yoo and Sethi, "Thresholding based on histogram approximation" (1995).

    Parameters
    ----------
    error : "sse" or "variance", default 'sse'
        what to minimize
    """

def threshold_renyi(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Renyi: find Kapur's threshold with three kinds of entropy, and blend the three.

    With a ≤ b ≤ c those thresholds, P the dark share and w = (P(c) − P(a))/4, the blend is
    a·(P(a) + w·β₁) + b·w·β₂ + c·(1 − P(c) + w·β₃), rounded down. β is (1, 2, 1), unless b is
    within 5 levels of a alone, (0, 1, 3), or of c alone, (3, 1, 0).

    As in ImageJ, each of the three is the first of any tied levels, and the 5 counts levels of
    the histogram. On a 16-bit picture that is a tiny distance: ``bins=256`` makes it 5 bins.

    Origin: Sahoo, Wilkins and Yeager, "Threshold selection using Renyi's entropy" (1997).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_ridler(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Ridler: move the threshold halfway between the two class means, until it settles.

    Origin: Ridler and Calvard, "Picture thresholding using an iterative selection method"
    (1978).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_rosenfeld(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Rosenfeld: take the best hollow between the histogram and its convex hull.

    Origin: Rosenfeld and de la Torre, "Histogram concavity analysis as an aid in threshold
    selection" (1983).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

@overload
def threshold_sauvola(
    image: _Chunked,
    *,
    window: int = 15,
    k: float = 0.2,
    r: float = 128,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def threshold_sauvola(
    image: ArrayLike,
    *,
    window: int = 15,
    k: float = 0.2,
    r: float = 128,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.float64]:
    """Sauvola: each pixel's threshold is its window's mean, lowered where contrast is low.

    With s the window's standard deviation, object where I ≤ m·(1 + k·(s/r − 1)).

    Origin: Sauvola and Pietikäinen, "Adaptive document image binarization" (2000).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    k : a number, default 0.2
        drop below the mean in a flat window
    r : a number of at least 1e-06, default 128
        the deviation of full contrast
    """

@overload
def threshold_tiled_otsu(
    image: _Chunked,
    *,
    tile: int = 64,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def threshold_tiled_otsu(
    image: ArrayLike,
    *,
    tile: int = 64,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.float64]:
    """Tiled Otsu: cut the image into tiles, and give each its own Otsu threshold.

    Tiles start at the top left, so those at the right and bottom may be smaller. A tile of a
    single level is background.

    Origin: Otsu, "A threshold selection method from gray-level histograms" (1979), by tiles.

    Parameters
    ----------
    tile : a whole number from 1 to 2,001, default 64
        side of a tile
    """

def threshold_triangle(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Triangle: take the level farthest below a line from the peak to the longer tail's end.

    Origin: Zack, Rogers and Latt, "Automatic measurement of sister chromatid exchange
    frequency" (1977).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

def threshold_tsai(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Tsai: give the dark class the share of pixels that preserves the first three moments.

    Origin: Tsai, "Moment-preserving thresholding: a new approach" (1985).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """

@overload
def threshold_wellner(
    image: _Chunked,
    *,
    window: int = 15,
    percent: float = 15,
    smoothing: str = "mean",
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def threshold_wellner(
    image: ArrayLike,
    *,
    window: int = 15,
    percent: float = 15,
    smoothing: str = "mean",
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.float64]:
    """Wellner: a pixel is object if it is `percent` darker than its smoothed surroundings.

    Wellner's own average runs along the scan line. The square window used here is Bradley and
    Roth's (2007).

    Origin: Wellner, "Adaptive thresholding for the DigitalDesk" (1993).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    percent : a number from 0 to 100, default 15
        how much darker an object is
    smoothing : "mean" or "median" or "gaussian", default 'mean'
        how to average the window
    """

@overload
def threshold_white(
    image: _Chunked,
    *,
    window: int = 15,
    bias: float = 1.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def threshold_white(
    image: ArrayLike,
    *,
    window: int = 15,
    bias: float = 1.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.float64]:
    """White: a pixel is object if its window's mean is at least `bias` times as bright.

    Origin: White and Rohrer, "Image thresholding for optical character recognition and other
    applications requiring character image extraction" (1983).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    bias : a number of at least 1e-06, default 1.2
        times darker than the mean
    """

@overload
def threshold_wolf(
    image: _Chunked,
    *,
    window: int = 15,
    k: float = 0.5,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> Any: ...
@overload
def threshold_wolf(
    image: ArrayLike,
    *,
    window: int = 15,
    k: float = 0.5,
    objects: str = "dark",
    data_range: float | None = None,
    mask: ArrayLike | None = None,
) -> NDArray[np.float64]:
    """Wolf: Sauvola's rule, with black and full contrast measured on the image itself.

    With M the image's darkest level and R the largest deviation of any window, object where
    I ≤ m − k·(1 − s/R)·(m − M). Fading the whole image changes nothing, but one black speck
    changes M and R, and so every threshold.

    Origin: Wolf and Jolion, "Extraction and recognition of artificial text in multimedia
    documents" (2004).

    Parameters
    ----------
    window : an odd whole number from 1 to 2,001, default 15
        side of the window
    k : a number, default 0.5
        drop toward the darkest level in a flat window
    """

def threshold_yen(
    source: ArrayLike | Histogram, *, bins: int | None = None, mask: ArrayLike | None = None
) -> float:
    """Yen: like Kapur, but with an entropy built from squared shares.

    Origin: Yen, Chang and Chang, "A new criterion for automatic multilevel thresholding"
    (1995).

    Parameters
    ----------
    source : array or Histogram
        Gray pixels in any number of dimensions, or their histogram.
    bins, mask : optional
        How to count an image: see `histogram`.
    """
