"""Score every method on folders of pages, and print a Markdown table, best first.

Each folder holds pictures with their truths (NAME.png beside NAME_gt.png) and gives one column
of mean F-measures. A folder of such folders stands for all of them. The last three columns are
means over the folders. `--held-out` and `--ocr` measure the document recipe instead.
"""

import argparse
import sys
from pathlib import Path
from unittest.mock import patch

import numpy as np
from PIL import Image
from printed_pages import FONTS, KINDS, printed_page, share_read

from umbral import METHODS, binarize_document, score
from umbral.methods.local import document
from umbral.teaching.ranking.scoreboard import Results, find_pairs, mean_f, read_pair, score_folder

TUNED = ("k", "STRONG", "CLEAR", "CRISP", "PALEST")  # What matters most on contest pages.
SIZES = (8, 11, 14, 18, 25)


def sets_in(folder: Path) -> list[Path]:
    """The folder itself if it holds a truth, otherwise the folders inside it."""
    if any(path.stem.lower().endswith(("_gt", "_truth")) for path in folder.glob("*.*")):
        return [folder]
    return sorted(path for path in folder.glob("[!.]*") if path.is_dir()) or [folder]


def table(sets: dict[Path, Results]) -> str:
    """One row a method: its F in each set, then its F, PSNR and DRD over all the sets."""
    f = [mean_f(results) for results in sets.values()]
    overall = {name: float(np.mean([column[name] for column in f])) for name in f[0]}
    titles = [folder.resolve().name.replace("|", r"\|") for folder in sets]
    rows = [["Method", *titles, "Mean F", "PSNR", "DRD"], ["---", *["--:"] * (len(sets) + 3)]]
    for name in sorted(overall, key=lambda name: -overall[name]):
        means = [np.mean([(s.psnr, s.drd) for s in found[name]], axis=0) for found in sets.values()]
        psnr, drd = np.array(means).mean(axis=0)
        figures = [f"{column[name]:.4f}" for column in [*f, overall]]
        rows.append([f"`{name}`", *figures, f"{psnr:.2f}", f"{drd:.2f}"])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def held_out(folders: list[Path]) -> str:
    """For each folder, move each constant by a fifth or not, as the other folders prefer."""
    sets = [[read_pair(*pair) for pair in find_pairs(folder)] for folder in folders]

    def f(which: list[int], factors: dict[str, float]) -> list[float]:
        k = 0.45 * factors.get("k", 1)
        moved = {name: getattr(document, name) * factors.get(name, 1) for name in TUNED[1:]}
        with patch.multiple(document, **moved):
            scores = [[score(binarize_document(p, k=k), t) for p, t in sets[i]] for i in which]
        return [float(np.mean([s.f_measure for s in found])) for found in scores]

    everything = list(range(len(sets)))
    usual = f(everything, {})
    tried = {n: {1.0: usual} | {x: f(everything, {n: x}) for x in (0.8, 1.2)} for n in TUNED}
    rows = ["| Held out | F with the others' choice | F as shipped |", "| --- | --: | --: |"]
    for i, folder in enumerate(folders):
        chosen = {n: max((sum(v) - v[i], x) for x, v in tried[n].items())[1] for n in TUNED}
        rows.append(f"| {folder.resolve().name} | {f([i], chosen)[0]:.4f} | {usual[i]:.4f} |")
    return "\n".join(rows)


def ocr() -> str:
    """Words in 100 that Tesseract reads: gray / document / document at twice the size."""
    rows = [f"| Type size | {' | '.join(KINDS)} |", "| --:" * (1 + len(KINDS)) + " |"]
    for size in SIZES:
        cells = []
        for kind in KINDS:
            read = []
            for font in FONTS:
                page, words = printed_page(kind, size, font)
                double = (2 * page.shape[1], 2 * page.shape[0])
                large = np.asarray(Image.fromarray(page).resize(double, Image.Resampling.BICUBIC))
                masks = [(255 * ~binarize_document(p)).astype(np.uint8) for p in (page, large)]
                read.append([share_read(picture, words) for picture in (page, *masks)])
            cells.append(" / ".join(f"{100 * x:.0f}" for x in np.mean(read, axis=0)))
        rows.append(f"| {size} | {' | '.join(cells)} |")
    return "\n".join(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER")
    parser.add_argument("--methods", nargs="+", choices=METHODS, metavar="NAME")
    parser.add_argument("--objects", choices=["dark", "bright"], default="dark")
    parser.add_argument("--held-out", action="store_true", help="tune on all folders but one")
    parser.add_argument("--ocr", action="store_true", help="read generated print with Tesseract")
    args = parser.parse_args()
    if not args.folders and not args.ocr:
        parser.error("Name a folder of pages, or give --ocr.")
    try:
        if args.ocr or args.held_out:
            folders = [folder for given in args.folders for folder in sets_in(given)]
            return print(ocr() if args.ocr else held_out(folders))
        sets = {
            folder: score_folder(folder, args.methods, objects=args.objects, progress=sys.stderr)
            for given in args.folders
            for folder in sets_in(given)
        }
    except (ValueError, OSError) as problem:
        parser.error(str(problem))
    print(table(sets))


if __name__ == "__main__":
    main()
