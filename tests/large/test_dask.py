"""A Dask array gives the in-memory result, pixel for pixel, however it is chunked."""

import itertools
import weakref

import dask
import dask.array as da
import numpy as np
import pytest
from inputs.every import GLOBAL, LOCAL, each_global, each_surface, outcome, picture, sources

import umbral
from umbral import METHODS, binarize

pytestmark = [
    pytest.mark.filterwarnings("error::RuntimeWarning"),
    pytest.mark.filterwarnings("ignore::umbral.UmbralWarning"),
]
BOUNDED = [name for name in LOCAL if not METHODS[name].rule.whole_image]
each_bounded = pytest.mark.parametrize("name", BOUNDED)

# No chunk may go by its own pixels: one corner is black, and one holds the only very bright pixel.
BYTES = picture((50, 70))
BYTES[:25, :25], BYTES[-1, -1] = 0, 250
FINE = BYTES + np.random.RandomState(0).rand(*BYTES.shape) * (BYTES > 0)
IMAGES = {
    "uint8": BYTES,
    "uint8 over 255": BYTES / np.float32(255),
    "uint8 times 257": BYTES * np.uint16(257),
    "12 bits": (FINE * 16).astype(">u2"),
    "floats": FINE / 253,
    "floats past 1 in one chunk": FINE / 240,
    "8-bit but for one pixel": np.where(BYTES == 250, 249.5, BYTES),
    "wide integers": (FINE * 1e6).astype(np.int64),
    "bool": BYTES > 120,
}
CHUNKINGS = [
    (12, 18),
    ((1, 30, 0, 2, 17), (0, 9, 1, 41, 19, 0)),
    (-1, 3),
    (-1, -1),
]
# Each image once, with chunkings and kinds of object in rotation; uint8 with every chunking.
CASES = [
    *zip(IMAGES, itertools.cycle(CHUNKINGS[:3]), itertools.cycle(["dark", "bright"])),
    *zip(itertools.repeat("uint8"), CHUNKINGS[1:], itertools.cycle(["bright", "dark"])),
]


@pytest.fixture(autouse=True)
def one_thread():
    with dask.config.set(scheduler="synchronous"):
        yield


def watched(image, chunks):
    """A Dask array of `image`, and the list of the chunks that have been read."""
    reads = []

    def read(chunk, block_id):
        reads.append(block_id)
        return chunk

    return da.from_array(image, chunks).map_blocks(read, meta=image[:0]), reads


def options_for(name):
    return {"tile": 16} if "tile" in METHODS[name].parameters else {}


@pytest.mark.parametrize("bins", [None, 37])
def test_histograms_add_up(bins):
    for (kind, image), chunks in itertools.product(IMAGES.items(), CHUNKINGS[:2]):
        h, expected = (umbral.histogram(x, bins) for x in (da.from_array(image, chunks), image))
        assert np.array_equal(h.counts, expected.counts), kind
        assert np.array_equal(h.levels, expected.levels), kind


@pytest.mark.parametrize("function", [umbral.separability, umbral.threshold_multiotsu])
def test_the_rest_of_otsus_family(function):
    assert function(da.from_array(FINE, CHUNKINGS[1])) == function(FINE)


@each_global
def test_global_thresholds(name):
    # All but Chen-Li see only the histogram, which has been tried on every kind of image above.
    for kind, chunks, objects in CASES[:: 4 if METHODS[name].rule else 1]:
        images = da.from_array(IMAGES[kind], chunks), IMAGES[kind]
        t, expected = (outcome(METHODS[name].threshold, x, objects) for x in images)
        assert repr(t) == repr(expected), kind


@pytest.mark.parametrize("name", ["otsu", "chen_li", *BOUNDED])
def test_masks(name):
    for kind, chunks, objects in CASES:
        options = {"objects": objects, **options_for(name)}
        mask = binarize(da.from_array(IMAGES[kind], chunks), name, **options)
        assert isinstance(mask, da.Array) and mask.dtype == bool
        assert np.array_equal(mask.compute(), binarize(IMAGES[kind], name, **options)), kind


@each_surface
def test_surfaces(name):
    for kind, chunks, objects in CASES[:6:2]:
        images = da.from_array(IMAGES[kind], chunks), IMAGES[kind]
        t, expected = (METHODS[name].threshold(x, objects, **options_for(name)) for x in images)
        assert isinstance(t, da.Array) and np.array_equal(t.compute(), expected), kind


@pytest.mark.parametrize(
    "name, options",
    [
        ("sauvola", {"window": 1}),
        ("sauvola", {"window": 3, "data_range": 300, "objects": "bright"}),
        ("niblack", {"window": 41}),
        ("bernsen", {"window": 201}),
        ("wellner", {"window": 5, "smoothing": "median"}),
        ("wellner", {"window": 5, "smoothing": "gaussian"}),
        ("tiled_otsu", {"tile": 3}),
        ("tiled_otsu", {"tile": 500}),
        ("chen_li", {"window": 9, "bins": 40}),
    ],
)
def test_chunks_of_one_pixel_and_windows_of_any_size(name, options):
    for image in (BYTES[19:30, 18:31], FINE[19:30, 18:31]):
        mask = binarize(da.from_array(image, 1), name, **options).compute()
        assert np.array_equal(mask, binarize(image, name, **options))


@pytest.mark.parametrize("name", ["otsu", "chen_li"])
def test_holes_and_chunks_of_nothing_else(name):
    keep = BYTES > 0
    for image, mask in [
        (np.ma.masked_array(BYTES, ~keep), None),
        (np.where(keep, FINE, np.nan), None),
        (BYTES, keep),
        (FINE, da.from_array(keep, 31)),
    ]:
        found = binarize(da.from_array(image, CHUNKINGS[0]), name, mask=mask).compute()
        assert type(found) is np.ndarray
        assert np.array_equal(found, binarize(image, name, mask=mask))


@pytest.mark.parametrize("name", ["otsu", "chen_li"])
def test_three_dimensions(name):
    stack = BYTES.reshape(5, 10, 70)
    mask = binarize(da.from_array(stack, (2, 7, 30)), name)
    assert np.array_equal(mask.compute(), binarize(stack, name))


@pytest.mark.parametrize("channels", [1, 3, 4])
def test_color_becomes_gray_lazily_and_on_the_whole_images_scale(channels):
    color = np.dstack([BYTES, BYTES // 2, BYTES // 3, BYTES])[..., :channels]
    for image in (color, color * 1.0, color * np.uint16(16), np.ma.masked_equal(color, 50)):
        gray, expected = umbral.to_gray(da.from_array(image, (12, 18, 2))), umbral.to_gray(image)
        assert isinstance(gray, da.Array) and gray.dtype == expected.dtype
        assert gray.compute().tolist() == expected.tolist()
    image, reads = watched(color, 20)
    binarize(umbral.to_gray(image), "sauvola")
    assert not reads


@each_bounded
def test_local_methods_leave_holes_out_declared_or_not(name):
    undeclared = da.from_array(BYTES, 20).map_blocks(np.ma.masked_equal, 0, meta=BYTES[:0, :0])
    floats = np.where(BYTES > 0, FINE, np.nan)
    for lazy, image in [
        (da.ma.masked_equal(da.from_array(BYTES, 20), 0), np.ma.masked_equal(BYTES, 0)),
        (undeclared, np.ma.masked_equal(BYTES, 0)),
        (da.from_array(floats, 12), floats),
    ]:
        assert np.array_equal(binarize(lazy, name).compute(), binarize(image, name))


def test_errors_and_warnings_about_the_pixels_come_when_they_are_read():
    negative = binarize(da.from_array(BYTES - 100.0, 20), "sauvola")
    with pytest.raises(ValueError, match="true zero"):
        negative.compute()
    dim = binarize(da.from_array((255 - picture((60, 60))) // 6, 30), "sauvola", objects="bright")
    with pytest.warns(umbral.UmbralWarning, match="data_range="):
        dim.compute()


@pytest.mark.parametrize("name", ["sauvola", "wolf"])
def test_a_second_pass_over_an_array_from_any_source(name, tmp_path):
    for lazy in sources(BYTES, tmp_path):
        assert np.array_equal(binarize(lazy, name).compute(), binarize(lazy.compute(), name))


def test_chunks_of_unknown_size():
    lazy = da.from_array(BYTES, 20)
    rows, expected = lazy[lazy[:, 0] > 0], BYTES[BYTES[:, 0] > 0]
    assert np.array_equal(binarize(rows).compute(), binarize(expected))
    for name, options in (("sauvola", {}), ("tiled_otsu", {}), ("otsu", {"mask": rows > 9})):
        with pytest.raises(ValueError, match="compute_chunk_sizes"):
            binarize(rows, name, **options)
    with pytest.raises(ValueError, match="empty"):
        umbral.histogram(lazy[lazy > 255])


@pytest.mark.parametrize("name", ["otsu", *BOUNDED])
def test_an_image_of_one_level_has_no_object(name):
    for level, objects in ((0, "dark"), (12, "dark"), (255, "bright")):
        mask = binarize(da.full((40, 40), level, dtype="u1", chunks=20), name, objects=objects)
        assert not mask.compute(scheduler="threads").any()


@each_bounded
def test_building_a_local_mask_reads_nothing_and_no_task_computes_a_graph(name):
    for pixels in (BYTES, FINE):
        image, reads = watched(pixels, 25)
        mask = binarize(image, name, **options_for(name))
        assert not reads
        with dask.config.set(scheduler=lambda *_, **__: pytest.fail("A task called compute.")):
            mask.compute(scheduler="synchronous")
        assert len(reads) == image.npartitions * (3 if name == "wolf" else 2)


@pytest.mark.parametrize("name", [n for n in BOUNDED if not METHODS[n].rule.needs_extremes])
def test_a_view_of_bytes_whose_scale_is_stated_reads_only_its_neighbors(name):
    image, reads = watched(picture((200, 200)), 40)
    view = binarize(image, name, data_range=255, **options_for(name))[-5:, -5:].compute()
    assert 1 <= len(reads) <= 4
    assert np.array_equal(view, binarize(picture((200, 200)), name, **options_for(name))[-5:, -5:])


@pytest.mark.parametrize("name", GLOBAL)
def test_a_global_method_reads_bytes_once(name):
    image, reads = watched(BYTES, 25)
    binarize(image, name)
    assert len(reads) == image.npartitions * (2 if METHODS[name].family == "spatial" else 1)


@pytest.mark.parametrize("name", ["otsu", "chen_li", "sauvola", "wolf", "tiled_otsu"])
@pytest.mark.parametrize("delayed", [False, True])
def test_the_image_is_never_gathered_whole(name, delayed):
    alive, crowds, pixels = weakref.WeakValueDictionary(), [], picture((64, 64))

    def read(_):
        chunk = pixels / 255
        alive[id(chunk)] = chunk
        crowds.append(len(alive))
        return chunk

    image = da.zeros((64 * 80, 64), chunks=64).map_blocks(read)
    if delayed:
        parts = (da.from_delayed(dask.delayed(read)(i), (64, 64), float) for i in range(80))
        image = da.concatenate(list(parts))
    mask = binarize(image, name)
    assert mask.chunks == image.chunks and mask.sum().compute() > 0
    assert max(crowds) <= image.npartitions / 3


@pytest.mark.parametrize("name", [name for name in LOCAL if name not in BOUNDED])
def test_a_method_of_unbounded_reach_refuses_with_its_reason(name):
    image, reads = watched(BYTES, 20)
    with pytest.raises(ValueError, match=r"reach has no bound.*\.compute\(\)") as refusal:
        binarize(image, name)
    assert METHODS[name].rule.whole_image in str(refusal.value) and not reads
