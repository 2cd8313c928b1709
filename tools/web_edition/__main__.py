"""Build the lessons, labs, reference pages and manual into a static web site."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

from jupyter_server_mathjax.app import STATIC_ASSETS_PATH
from sphinx.cmd.build import build_main

from tools.web_edition.pages import ROOT, stage
from tools.web_edition.repository import Repository

MARK = ".umbral-site"  # Only a folder that holds this file is ever replaced.


def build(folder: Path, repository: Repository | None) -> None:
    """Build the site, and put it in `folder` once it is whole."""
    if (
        folder.exists()
        and not (folder / MARK).exists()
        and (folder.is_file() or os.listdir(folder))
    ):
        sys.exit(f"'{folder}' holds something other than an earlier site. Choose another folder.")
    with tempfile.TemporaryDirectory() as scratch:
        source, site = Path(scratch, "source"), Path(scratch, "site")
        stage(source, repository)
        options = ["-q", "-W", "-c", Path(__file__).parent, "-d", Path(scratch, "trees")]
        if build_main([*map(str, options), str(source), str(site)]):
            sys.exit("The site was not built. The messages above say why.")
        # Formulas are typeset from the site's own files, so that no other host is asked.
        shutil.copytree(STATIC_ASSETS_PATH, site / "_static" / "mathjax")
        (site / MARK).touch()
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(site, folder)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python start.py site", description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "site", metavar="FOLDER")
    parser.add_argument(
        "--repository",
        default=os.environ.get("UMBRAL_REPOSITORY"),
        metavar="ADDRESS",
        help="the course's public repository, for links to Binder and Colab",
    )
    options = parser.parse_args()
    try:
        repository = Repository.at(options.repository) if options.repository else None
    except ValueError as error:
        parser.error(str(error))
    build(options.out, repository)
    print(f"The site is in {options.out}. Open its index.html.")


if __name__ == "__main__":
    main()
