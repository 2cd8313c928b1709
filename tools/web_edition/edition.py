"""Building the site in one language."""

import json
import multiprocessing
import os
import posixpath
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from unittest import mock

import nbformat
from babel import Locale

from tools.web_edition import pages
from tools.web_edition.notebooks import web_page
from tools.web_edition.plan import ROOT, Plan
from umbral.messages import VARIABLE
from umbral.slides import build as slides
from umbral.slides.frames import PLAYER


def build_edition(folder: Path, language: str, plan: Plan) -> None:
    """Write one language's pages into `folder`."""
    settings = {VARIABLE: language, "UMBRAL_PROGRESS": "off"}
    with tempfile.TemporaryDirectory() as scratch, mock.patch.dict(os.environ, settings):
        source = Path(scratch, "source")
        _stage(source, folder, plan)
        switch = [
            {
                "code": code,
                "name": str(Locale.parse(code).get_language_name()).capitalize(),
                "home": posixpath.relpath(plan.home(code), plan.home(language)),
            }
            for code in plan.languages
        ]
        (source / "editions.json").write_text(json.dumps(switch), "utf-8")
        options = ["-q", "-W", "-c", Path(__file__).parent, "-d", Path(scratch, "trees")]
        if subprocess.call([sys.executable, "-m", "sphinx", *map(str, options), source, folder]):
            sys.exit("The site was not built. The messages above say why.")
    # Formulas are typeset from the site's own files, so that no other host is asked.
    shutil.copytree(slides.HERE / "static" / "vendor" / "katex", folder / "_static" / "katex")
    for file in PLAYER:
        shutil.copy(file, folder / "_static")


def _stage(source: Path, folder: Path, plan: Plan) -> None:
    """Fill `source` with what Sphinx is to read, and `folder` with frames, decks and downloads."""
    site = pages.Pages(plan)
    # Hints take their language when they are imported, so each language has fresh processes.
    fresh = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 4), fresh) as pool:
        decks = plan.decks and pool.submit(slides.build, folder / "slides", plan.decks, plan.frames)
        notebooks = {
            name: pool.submit(web_page, name, text, folder, plan)
            for name, text in site.texts.items()
            if name.endswith(".ipynb")
        }
        try:
            for name in site.texts:
                copy = source / pages.on_site(name)
                copy.parent.mkdir(parents=True, exist_ok=True)
                if name in notebooks:
                    notebook = notebooks[name].result()
                    for cell in notebook.cells:
                        if cell.cell_type == "markdown":
                            cell.source = site.relinked(cell.source, name)
                    nbformat.write(notebook, copy)
                else:
                    copy.write_text(site.markdown(name), "utf-8")
            if decks:
                decks.result()
        finally:
            pool.shutdown(cancel_futures=True)
    for picture in [*ROOT.glob("docs/*.png"), *ROOT.glob("notebooks/reference/*.png")]:
        (source / picture.parent.relative_to(ROOT)).mkdir(parents=True, exist_ok=True)
        shutil.copy(picture, source / picture.relative_to(ROOT))
