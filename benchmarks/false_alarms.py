"""List the warnings that real pictures get: ``python benchmarks/false_alarms.py FOLDER...``.

Every method but the slowest is run at its defaults. Objects are taken to be the smaller of Otsu's
two classes. Whether a warning is deserved is for you to judge.
"""

import argparse
import warnings
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

import umbral

SLOW = {"document", "eikvil", "chen_li"}


def alarms(path: Path) -> dict[str, list[str]]:
    """The methods that warn about this picture, by cause."""
    with warnings.catch_warnings(action="ignore"):
        image = umbral.read_image(path)
        objects = "dark" if umbral.binarize(image).mean() < 0.5 else "bright"
    found = defaultdict(list)
    for name in sorted(umbral.METHODS.keys() - SLOW):
        with warnings.catch_warnings(record=True, action="always") as said, suppress(ValueError):
            umbral.binarize(image, name, objects=objects)
        for warning in said or []:
            found[getattr(warning.message, "cause", "")].append(name)
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    paths = [p for folder in parser.parse_args().folders for p in sorted(folder.glob("*.*"))]
    pictures = [p for p in paths if p.suffix in (".png", ".jpg", ".tif") and "_gt" not in p.stem]
    doubted = 0
    for path in pictures:
        found = alarms(path)
        doubted += bool(found)
        for cause, names in found.items():
            print(f"{path.name}: {cause}: {', '.join(names)}")
    print(f"{doubted} of {len(pictures)} pictures get a warning.")


if __name__ == "__main__":
    main()
