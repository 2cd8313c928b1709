"""Every method and every numeric function, read from the catalog, and a picture to give them."""

import warnings

import numpy as np
import pytest

import umbral
from umbral import METHODS

GLOBAL = [name for name, method in METHODS.items() if not method.is_local]
LOCAL = [name for name, method in METHODS.items() if method.is_local]
FROM_HISTOGRAM = [name for name in GLOBAL if METHODS[name].family != "spatial"]
SURFACES = [name for name in LOCAL if METHODS[name].surface]
COUNTERS = [umbral.histogram, umbral.separability, umbral.threshold_multiotsu]
FUNCTIONS = [
    *(method.function for method in METHODS.values()),
    *(METHODS[name].surface for name in SURFACES),
    *COUNTERS,
    umbral.binarize,
]

each_method = pytest.mark.parametrize("name", METHODS)
each_global = pytest.mark.parametrize("name", GLOBAL)
each_local = pytest.mark.parametrize("name", LOCAL)
each_surface = pytest.mark.parametrize("name", SURFACES)
each_function = pytest.mark.parametrize("function", FUNCTIONS, ids=lambda f: f.__name__)
no_warnings = pytest.mark.filterwarnings("error")


def picture(shape=(45, 58), seed=0):
    """Dark strokes on unevenly lit paper, in uint8. It reaches neither black nor white."""
    y, x = np.indices(shape)
    ink = (y % 13 < 3) & (x % 17 > 4) | (x % 19 < 2)
    noise = np.random.RandomState(seed).normal(0, 7, shape)
    return np.clip(np.where(ink, 65, 160 + 45 * x / shape[1]) + noise, 20, 235).astype(np.uint8)


def sources(image, folder):
    """Dask arrays with every kind of graph, most of them holding `image`."""
    import dask
    import dask.array as da

    chunked = da.from_array(image, 30)
    da.to_npy_stack(folder, chunked)
    halves = [dask.delayed(np.copy)(half) for half in np.split(image, 2)]
    shape = len(image) // 2, image.shape[1]
    return [
        chunked,
        da.from_npy_stack(folder),
        da.block([[da.from_delayed(half, shape, image.dtype)] for half in halves]),
        da.stack([chunked, chunked // 2]).max(axis=0).rechunk(22)[::-1].T,
        chunked - chunked.min(),
        chunked.persist() // 2,
        da.concatenate([chunked.persist(), chunked // 2]),
        da.random.default_rng(0).random(image.shape, chunks=30),
    ]


def outcome(function, *args, **options):
    """The result, or the `ValueError` in its place. Any warning but the library's own fails."""
    with warnings.catch_warnings(action="error"):
        warnings.simplefilter("ignore", umbral.UmbralWarning)
        try:
            return function(*args, **options)
        except ValueError as error:
            return error
