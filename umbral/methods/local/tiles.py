"""Methods that run Otsu again and again, tile by tile."""

import math
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import Region, cut, in_parallel, split, whole
from umbral._engine.window_otsu import Splits, otsu_of_windows
from umbral.core.parameters import MAX_WINDOW, Number, gray_levels
from umbral.core.patch import Patch, as_patch
from umbral.core.pixels import Floats, Image
from umbral.messages import N_, _
from umbral.methods.decorators import local_method


def spread_out(per_tile: NDArray[Any], tile: int, shape: tuple[int, ...]) -> NDArray[Any]:
    """Give each pixel of an image of this `shape` the value of its tile."""
    rows, columns = (np.arange(n) // tile for n in shape)
    return per_tile.take(columns, axis=1).take(rows, axis=0)


def with_holes_masked(patch: Patch) -> NDArray[Any]:
    """The working pixels, as a masked array if some of them do not count."""
    image, valid = patch.around(0), patch.valid_around(0)
    return image if valid is None else np.ma.masked_array(image, ~valid)


def _tile(slider: tuple[int, int, int]) -> Number:
    return Number(N_("side of a tile"), 1, MAX_WINDOW, slider, whole=True)


Tile = Annotated[int, _tile((4, 256, 4))]


@local_method(reach=lambda values: 0, grid=lambda values: values["tile"])
def threshold_tiled_otsu(
    image: Image,
    *,
    tile: Tile = 64,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Each pixel's threshold by tiled Otsu: Otsu's threshold of its tile.

    `binarize_tiled_otsu` has the details, and gives the mask.
    """
    patch = as_patch(image, objects, data_range, mask)
    image = with_holes_masked(patch)
    t = np.empty(image.shape)
    # At most four regions, in each of which all the tiles have the same shape.
    for region in split(whole(image.shape), [n - n % tile or n for n in image.shape]):
        height, width = (min(tile, n) for n in image[region].shape)
        found = otsu_of_windows(image[region], (height, width), (height, width))
        t[region] = spread_out(found.threshold, tile, image[region].shape)
    return np.where(t > -np.inf, t, patch.pixels - patch.level(1))


@local_method(reach=lambda values: 0, grid=lambda values: values["tile"])
def binarize_tiled_otsu(
    image: Image,
    *,
    tile: Tile = 64,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Tiled Otsu: cut the image into tiles, and give each its own Otsu threshold.

    Tiles start at the top left, so those at the right and bottom may be smaller. A tile of a
    single level is background.

    Origin: Otsu, "A threshold selection method from gray-level histograms" (1979), by tiles.

    Examples
    --------
    >>> binarize_tiled_otsu([[200, 120, 100, 20]], tile=2).astype(int)
    array([[0, 1, 0, 1]])
    """
    patch = as_patch(image, objects, data_range, mask)
    return patch.pixels <= threshold_tiled_otsu(patch, tile=tile)


def otsu_around_tiles(image: NDArray[Any], tile: int, window: int) -> Splits:
    """Run Otsu on the window that is concentric with each tile."""
    results = np.empty((4, *(math.ceil(n / tile) for n in image.shape)))

    def fill(tiles: Region) -> None:
        covered = tuple(slice(axis.start * tile, axis.stop * tile) for axis in tiles)
        block = cut(image, covered, (window - tile) // 2)
        results[:, *tiles] = otsu_of_windows(block, (window, window), (tile, tile))

    # In tiles. On smaller blocks, threads spend their time waiting for Python's lock.
    side = max(1, min(max(1100, window) // tile, 360))
    in_parallel(fill, split(whole(results.shape[1:]), (side, side)))
    return Splits(*results)


def zigzag(per_tile: NDArray[Any]) -> NDArray[Any]:
    """Reverse every second row. Doing so twice restores the order."""
    turned = per_tile.copy()
    turned[1::2] = per_tile[1::2, ::-1]
    return turned


def remembered(per_tile: Floats, clear: NDArray[np.bool_]) -> Floats:
    """For each tile, the value at the latest clear tile along the zigzag: NaN before any."""
    values = np.append(np.nan, zigzag(per_tile))
    latest = np.maximum.accumulate(np.arange(1, clear.size + 1) * zigzag(clear).ravel())
    return zigzag(values[latest].reshape(clear.shape))


@local_method(whole_image=N_("A tile may inherit its class from any earlier tile."))
def binarize_eikvil(
    image: Image,
    *,
    tile: Annotated[int, _tile((1, 15, 2))] = 3,
    window: Annotated[
        int, Number(N_("side of Otsu's window"), 1, MAX_WINDOW, (15, 61, 2), True)
    ] = 15,
    contrast: Annotated[float, gray_levels(N_("least distance between class means"), 0, 150)] = 30,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Eikvil: threshold each small tile by Otsu on a larger window around it.

    If the window's class means are closer than `contrast`, the whole tile joins the nearer of
    the two classes last seen. Tiles are visited in a zigzag. `window` minus `tile` must be
    even, so that both have the same center.

    The original keeps running means of the two classes, where this keeps only the last ones.

    Origin: Eikvil, Taxt and Moen, "A fast adaptive method for binarization of document
    images" (1991).

    Examples
    --------
    >>> binarize_eikvil([[200, 190, 50, 200, 195]], tile=1, window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    if window < tile or (window - tile) % 2:
        message = _(
            "window={window} cannot be centered on tile={tile}: it must be at least as large, and "
            "both odd or both even. Use window={better}."
        )
        raise ValueError(message.format(window=window, tile=tile, better=max(tile, window + 1)))
    image = patch.around(0)
    otsu = otsu_around_tiles(with_holes_masked(patch), tile, window)
    clear = (otsu.bright - otsu.dark >= patch.level(contrast)) & (otsu.threshold > -np.inf)
    dark, bright = remembered(otsu.dark, clear), remembered(otsu.bright, clear)
    joins_dark = np.abs(otsu.mean - dark) < np.abs(otsu.mean - bright)
    t = np.where(clear, otsu.threshold, np.where(joins_dark, np.inf, -np.inf))
    patch.record(tile_contrast=otsu.bright - otsu.dark, clear_tiles=clear, tile_thresholds=t)
    return image <= spread_out(t, tile, image.shape)
