"""Threshold an image larger than the memory of the cluster that works on it.

    python benchmarks/large.py

Two worker processes, limited to 1 GB each, take a 2-gigapixel page through Otsu and Sauvola.
The page is made chunk by chunk from one generated sheet, mirrored at every seam. That is just
how the library continues an image beyond its border, so every chunk's right mask is known.
"""

import argparse
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import dask
import dask.array as da
import numpy as np
from distributed import Client, LocalCluster
from numpy.typing import NDArray

import umbral

# On Linux, a worker hands every freed array back to the system, and is slow to claim the next.
# These let it reuse a block's temporary arrays, while whole chunks are still handed back.
MALLOC = {"MALLOC_MMAP_THRESHOLD_": 3 * 2**20, "MALLOC_TRIM_THRESHOLD_": 32 * 2**20}


class Result(NamedTuple):
    """One method's run."""

    method: str
    seconds: float  # Of processor time, both workers together.
    object_pixels: int
    wrong_pixels: int
    peak_bytes: list[int]  # Of each worker, since it started.


def fold(index: NDArray[Any], n: int) -> NDArray[Any]:
    """Walk to and fro over `n` places: 0 1 2 3 2 1 0 1 ..."""
    return n - 1 - abs(index % (2 * n - 2) - (n - 1))


def mirrored(sheet: NDArray[Any], side: int, chunk: int) -> da.Array:
    """A square of `side` pixels that repeats `sheet`, mirrored. No chunk exists until asked for."""

    def make(block_info: Any) -> NDArray[Any]:
        rows, columns = (np.arange(*span) for span in block_info[None]["array-location"])
        return sheet.take(fold(rows, len(sheet)), 0).take(fold(columns, sheet.shape[1]), 1)

    # Dask holds back a task with no inputs, like a file's reader, until there is room for it.
    chunks = da.core.normalize_chunks(chunk, (side, side))
    return da.map_blocks(make, chunks=chunks, dtype=sheet.dtype, meta=sheet[:0, :0])


def peak_memory() -> int:
    """The most memory that this process has ever held, in bytes."""
    if sys.platform == "win32":
        import psutil

        return int(psutil.Process().memory_info().peak_wset)
    if sys.platform == "linux":  # There, getrusage would count the parent's memory too.
        return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


@contextmanager
def small_cluster() -> Iterator[Client]:
    """Two worker processes of 1 GB each, with no dashboard, reachable from this computer only."""
    with (
        dask.config.set({f"distributed.nanny.pre-spawn-environ.{k}": v for k, v in MALLOC.items()}),
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            memory_limit="1GB",
            host="127.0.0.1",
            dashboard_address=None,
            worker_dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # Where it reports its health.
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


def run(client: Client, repeats: int, chunk: int) -> tuple[int, list[Result]]:
    """Threshold a page `repeats` sheets wide and high. Return its pixel count and the results."""
    sheet = umbral.samples.degraded_page(shape=(501, 501)).image
    side = 500 * repeats + 1  # The page ends on a seam, where the mirror rule takes over.
    page = mirrored(sheet, side, chunk)
    weights = np.bincount(fold(np.arange(side), 501))  # How often each row or column recurs.
    counts = np.bincount(sheet.ravel(), np.outer(weights, weights).ravel(), minlength=256)
    right = {
        "otsu": sheet <= umbral.threshold_otsu(umbral.Histogram(counts)),
        "sauvola": umbral.binarize(sheet, "sauvola"),
    }
    results = []
    for method, truth in right.items():
        start = sum(client.run(time.process_time).values())
        mask = umbral.binarize(page, method)
        wrong = mask != mirrored(truth, side, chunk)
        found, errors = dask.compute(da.count_nonzero(mask), da.count_nonzero(wrong))
        peaks = sorted(client.run(peak_memory).values())
        seconds = sum(client.run(time.process_time).values()) - start
        results.append(Result(method, seconds, found, errors, peaks))
    return page.size, results


def main() -> None:
    """Run the benchmark and print its table."""
    parser = argparse.ArgumentParser(description=(__doc__ or "").splitlines()[0])
    parser.add_argument("--repeats", type=int, default=90, help="500-pixel sheets along a side")
    parser.add_argument("--chunk", type=int, default=2048, help="side of a chunk, in pixels")
    options = parser.parse_args()
    with small_cluster() as client:
        pixels, results = run(client, options.repeats, options.chunk)
    print(f"{pixels:,} pixels in chunks of {options.chunk}, on two workers of 1 GB each\n")
    print("| Method | CPU seconds | Object pixels | Wrong pixels | Peak memory of each worker |")
    print("|---|---|---|---|---|")
    for r in results:
        peaks = ", ".join(f"{peak / 1e6:.0f} MB" for peak in r.peak_bytes)
        print(
            f"| {r.method} | {r.seconds:.0f} | {r.object_pixels:,} | {r.wrong_pixels} | {peaks} |"
        )


if __name__ == "__main__":
    main()
