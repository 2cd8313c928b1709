"""Score every method on folders of pages, and print a Markdown table, best first.

Each folder holds pictures with their truths (NAME.png beside NAME_gt.png) and gives one column
of mean F-measures. A folder of such folders stands for all of them. The last three columns are
means over the folders.
"""

import argparse
import sys
from pathlib import Path

import numpy as np

from umbral import METHODS
from umbral.teaching.ranking.scoreboard import Results, mean_f, score_folder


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--methods", nargs="+", choices=METHODS, metavar="NAME")
    parser.add_argument("--objects", choices=["dark", "bright"], default="dark")
    args = parser.parse_args()
    try:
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
