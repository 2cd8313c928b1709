"""The large-image benchmark in small, on real worker processes."""

import runpy
from pathlib import Path

import dask
import dask.array as da
import numpy as np
import pytest
from inputs.every import picture, sources

from umbral import binarize

BENCHMARK = Path(__file__).parents[2] / "benchmarks" / "large.py"


@pytest.fixture(scope="module")
def large():
    return runpy.run_path(str(BENCHMARK))


@pytest.fixture(scope="module")
def client(large):
    with large["small_cluster"]() as client:
        yield client


def test_a_page_goes_through_two_workers_unharmed(large, client):
    pixels, results = large["run"](client, repeats=4, chunk=700)
    assert pixels == 2001**2 and [result.method for result in results] == ["otsu", "sauvola"]
    for result in results:
        assert result.wrong_pixels == 0 and 0 < result.object_pixels < pixels
        assert len(result.peak_bytes) == 2 and max(result.peak_bytes) < 1e9


@pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
@pytest.mark.parametrize("name", ["chen_li", "sauvola", "wolf", "tiled_otsu"])
def test_chunks_that_already_live_on_the_workers(client, name):
    half_black = picture((80, 80))
    half_black[30:] = 0
    for image in (half_black, np.zeros_like(half_black)):
        mask = binarize(da.from_array(image, 40).persist(), name)
        assert np.array_equal(mask.compute(), binarize(image, name))


@pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
@pytest.mark.parametrize("name", ["sauvola", "wellner", "wolf"])
def test_a_mask_built_before_the_client_existed(client, name):
    banded = picture((160, 80))
    banded[30:130] = 0
    for image in (banded, np.zeros_like(banded)):
        with dask.config.set(scheduler="threads"):
            mask = binarize(da.from_array(image, 40), name)
        assert np.array_equal(client.compute(mask).result(timeout=120), binarize(image, name))


def test_a_second_pass_over_an_array_from_any_source(client, tmp_path):
    for lazy in sources(picture((50, 60)), tmp_path):
        expected = binarize(lazy.compute(), "sauvola")
        assert np.array_equal(binarize(lazy, "sauvola").compute(), expected)


def test_the_cluster_listens_on_loopback_only(client):
    def listening():
        import psutil

        sockets = psutil.Process().net_connections()
        return {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN}

    assert set().union(listening(), *client.run(listening).values()) == {"127.0.0.1"}
