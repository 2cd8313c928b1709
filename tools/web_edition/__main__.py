"""Build the lessons, labs, slides, reference pages and manual into a static web site."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

from tools.web_edition.edition import build_edition
from tools.web_edition.plan import ROOT, Plan
from tools.web_edition.repository import Repository
from umbral.course.outline import LESSONS
from umbral.messages import languages
from umbral.slides.frames import MOST_FRAMES

MARK = ".umbral-site"  # Only a folder that holds this file is ever replaced.


def build(folder: Path, plan: Plan) -> None:
    """Build the site, and put it in `folder` once it is whole."""
    if (
        folder.exists()
        and not (folder / MARK).exists()
        and (folder.is_file() or os.listdir(folder))
    ):
        sys.exit(f"'{folder}' holds something other than an earlier site. Choose another folder.")
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch, "site")
        for language in plan.languages:
            print(f"Building the edition '{language}'.", flush=True)
            build_edition(site / plan.home(language), language, plan)
        (site / MARK).touch()
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(site, folder)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python start.py site", description=__doc__)
    add = parser.add_argument
    add("--out", type=Path, default=ROOT / "build" / "site", metavar="FOLDER")
    add(
        "--repository",
        default=os.environ.get("UMBRAL_REPOSITORY"),
        metavar="ADDRESS",
        help="the course's public repository, for links to Binder and Colab",
    )
    add(
        "--languages",
        "--language",
        nargs="+",
        choices=languages(),
        default=languages(),
        help="the first is at the site's root (default: all)",
    )
    add("--lessons", nargs="+", choices=LESSONS, metavar="NAME", help="only these, such as otsu")
    add("--frames", type=int, default=MOST_FRAMES, metavar="N", help="pictures for each widget")
    add("--stored", action="store_true", help="run nothing, and show the stored English outputs")
    options = parser.parse_args()
    if options.frames < 2:
        parser.error("--frames must be 2 or more.")
    try:
        repository = Repository.at(options.repository) if options.repository else None
    except ValueError as error:
        parser.error(str(error))
    chosen = list(dict.fromkeys(options.languages))
    build(options.out, Plan(chosen, options.lessons, options.frames, options.stored, repository))
    print(f"The site is in {options.out}. Open its index.html.")


if __name__ == "__main__":
    main()
