"""Time the library beside scikit-image, OpenCV and Doxa, and print Markdown tables.

    python benchmarks/speed.py                 # every table
    python benchmarks/speed.py --only peers    # one table
    python benchmarks/speed.py --write         # and put them into docs/performance.md

It needs the `benchmark` extra. Each time is the best of several rounds, in which the rivals take
turns, so that a busy moment does not favor one of them. Memory is the peak that tracemalloc sees.
"""

import argparse
import os
import re
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from importlib.metadata import version
from pathlib import Path

import cv2
import doxapy
import numpy as np
from numpy.typing import NDArray
from PIL import Image
from skimage import color, filters

import umbral

Page = NDArray[np.uint8]
Job = Callable[[], object]
Row = list[str]
MANUAL = Path(__file__).parents[1] / "docs" / "performance.md"


def page_of(megapixels: float) -> Page:
    """A generated page of handwriting, in the proportions of a phone photograph."""
    height = round((megapixels * 1e6 * 3 / 4) ** 0.5)
    piece = umbral.samples.degraded_page(shape=(750, 1000)).image
    return np.pad(piece, (0, height * 2), mode="symmetric")[:height, : height * 4 // 3].copy()


def race(jobs: Mapping[str, Job], rounds: int) -> dict[str, float]:
    """Each job's best time, in milliseconds."""
    best = dict.fromkeys(jobs, np.inf)
    for _ in range(rounds):
        for name, job in jobs.items():
            started = time.perf_counter()
            job()
            best[name] = min(best[name], 1000 * (time.perf_counter() - started))
    return best


def peak_bytes(job: Job) -> int:
    """The most memory that the job held at once, its result included."""
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def doxa(page: Page, method: str, **parameters: float) -> Page:
    binarizer = doxapy.Binarization(getattr(doxapy.Binarization.Algorithms, method.upper()))
    binarizer.initialize(page)
    result = np.empty_like(page)
    binarizer.to_binary(result, parameters)
    return result


def mask_makers(page: Page, method: str, window: int) -> dict[str, Job]:
    """The same mask from each library, give or take its rule for borders and rounding."""
    k = {"sauvola": 0.2, "niblack": -0.2}[method]
    surface = getattr(filters, f"threshold_{method}")
    kind = getattr(cv2.ximgproc, f"BINARIZATION_{method.upper()}")
    opencv = partial(cv2.ximgproc.niBlackThreshold, binarizationMethod=kind, r=128)
    return {
        "umbral": lambda: umbral.binarize(page, method, window=window),
        "scikit-image": lambda: page <= surface(page, window, k=abs(k)),
        "OpenCV": lambda: opencv(page, 255, cv2.THRESH_BINARY_INV, window, k),
        "Doxa": lambda: doxa(page, method, window=window, k=k),
    }


def other_tasks(page: Page, rounds: int) -> Iterator[Row]:
    scene = umbral.samples.screen_scene(0, height=720).image
    photo = np.asarray(Image.fromarray(scene).resize(page.shape[::-1]))
    stack = page.reshape(-1)[: page.size // 2**16 * 2**16].reshape(-1, 256, 256)
    deep = page * np.uint16(8) + np.arange(page.shape[1], dtype=np.uint16) % 8
    hot = deep.copy()
    hot[9, 9] = 65535
    warnings.simplefilter("ignore", umbral.UmbralWarning)  # They are still looked for.
    pairs: dict[str, tuple[Job, Job]] = {
        "`chroma_key` ÷ scikit-image's `rgb2hsv`": (
            partial(umbral.chroma_key, photo),
            partial(color.rgb2hsv, photo),
        ),
        "Sauvola's thresholds of a stack, in 3-D ÷ scikit-image's": (
            partial(umbral.threshold_sauvola, stack),
            partial(filters.threshold_sauvola, stack),
        ),
        "Otsu on 16 bits with a hot pixel ÷ without": (
            partial(umbral.threshold_otsu, hot),
            partial(umbral.threshold_otsu, deep),
        ),
    }
    yield ["Ours ÷ the peer", "Ours (ms)", "Ratio"]
    for name, (mine, theirs) in pairs.items():
        a, b = race({"ours": mine, "peer": theirs}, rounds).values()
        yield [name, f"{a:.0f}", f"{a / b:.2f}"]


def against_peers(page: Page, rounds: int) -> Iterator[Row]:
    camera = umbral.samples.load("camera")
    tasks: dict[str, dict[str, Job]] = {
        "Otsu's threshold": {
            "umbral": lambda: umbral.threshold_otsu(page),
            "scikit-image": lambda: filters.threshold_otsu(page),
        },
        "Otsu's mask": {
            "umbral": lambda: umbral.binarize(page, "otsu"),
            "scikit-image": lambda: page <= filters.threshold_otsu(page),
            "OpenCV": lambda: cv2.threshold(page, 0, 255, cv2.THRESH_OTSU),
            "Doxa": lambda: doxa(page, "otsu"),
        },
    }
    for method in ("sauvola", "niblack"):
        for window in (15, 151):
            tasks[f"{method.title()}, window {window}"] = mask_makers(page, method, window)
    tasks["Five-class Otsu on `camera`"] = {
        "umbral": lambda: umbral.threshold_multiotsu(camera, 5),
        "scikit-image": lambda: filters.threshold_multiotsu(camera, 5),
    }
    peers = ["scikit-image", "OpenCV", "Doxa"]
    yield ["Task", "umbral (ms)", *(f"÷ {peer}" for peer in peers)]
    for task, jobs in tasks.items():
        ms = race(jobs, rounds)
        ratios = (f"{ms['umbral'] / ms[peer]:#.2g}" if peer in ms else "" for peer in peers)
        yield [task, f"{ms['umbral']:.1f}", *ratios]


def every_local_method(page: Page, rounds: int) -> Iterator[Row]:
    tenth = page_of(page.size / 1e7)
    cases = {f"`{name}`": m.function for name, m in umbral.METHODS.items() if m.is_local}
    for smoothing in ("gaussian", "median"):
        cases[f"`wellner`, {smoothing}"] = partial(umbral.binarize_wellner, smoothing=smoothing)
    large = race({name: partial(run, page) for name, run in cases.items()}, rounds)
    small = race({name: partial(run, tenth) for name, run in cases.items()}, rounds)
    tenfold = ["10× pixels: time", "10× pixels: memory"]
    yield ["Method", "÷ our Sauvola", "Bytes a pixel", *tenfold]
    for name, run in cases.items():
        memory = peak_bytes(partial(run, page))
        yield [
            name,
            f"{large[name] / large['`sauvola`']:.1f}",
            f"{memory / page.size:.1f}",
            f"{large[name] / small[name]:.1f}×",
            f"{memory / peak_bytes(partial(run, tenth)):.1f}×",
        ]


TABLES = {"peers": against_peers, "other": other_tasks, "methods": every_local_method}


def replace_in_manual(lines: list[str]) -> None:
    """Put a table in place of the one whose heading row is the same."""
    old = re.compile(re.escape(lines[0]) + r"\n(\|.*\n)+")
    text, found = old.subn(lambda _: "\n".join(lines) + "\n", MANUAL.read_text("utf-8"))
    if found != 1:
        raise SystemExit(f"{MANUAL} should have one table that starts {lines[0]}")
    MANUAL.write_text(text, "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megapixels", type=float, default=12)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--only", choices=TABLES, help="measure just this table")
    parser.add_argument("--write", action="store_true", help="update docs/performance.md")
    args = parser.parse_args()
    if args.rounds < 1 or not 1 <= args.megapixels <= 100:
        parser.error("give at least 1 round, and from 1 to 100 megapixels")
    if args.write and args.megapixels != 12:
        parser.error("the manual's figures are for 12 megapixels")
    page = page_of(args.megapixels)
    packages = ["numpy", "scikit-image", "opencv-contrib-python-headless", "doxapy"]
    print(f"{page.shape[1]} × {page.shape[0]} pixels; {os.cpu_count()} cores;", end=" ")
    print(", ".join(f"{name} {version(name)}" for name in packages))
    for name in [args.only] if args.only else TABLES:
        heading, *rows = TABLES[name](page, args.rounds)
        rule = ["---", *["--:"] * (len(heading) - 1)]
        lines = [f"| {' | '.join(row)} |" for row in [heading, rule, *rows]]
        print("", *lines, sep="\n", flush=True)
        if args.write:
            replace_in_manual(lines)


if __name__ == "__main__":
    main()
