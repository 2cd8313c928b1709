"""Photograph the explorer for the README and lesson 00: ``python tools/explorer_picture.py``.

It needs the `test` extra and `chromium` on the PATH, and borrows the tests' JupyterLab.
"""

import importlib
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("chromium is not on the PATH.")
    sys.path.append(str(ROOT / "tests"))
    lab = importlib.import_module("lab_server")
    notebook = nbformat.v4.new_notebook()
    notebook.cells = [nbformat.v4.new_code_cell("import umbral\numbral.explore()")]
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    expect.set_options(timeout=90_000)
    with (
        tempfile.TemporaryDirectory() as home,
        lab.serving([*lab.UMBRAL_LAB, Path(home) / "lessons"], Path(home)) as server,
        sync_playwright() as playwright,
    ):
        nbformat.write(notebook, Path(home) / "lessons" / "explorer.ipynb")
        browser = playwright.chromium.launch(executable_path=chromium, args=lab.OFFLINE)
        page = browser.new_page(viewport={"width": 1366, "height": 1000})
        page.set_default_timeout(90_000)
        page.goto(f"{server.url}lab/tree/explorer.ipynb?token={server.token}")
        page.get_by_text("| Idle").wait_for()
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        app = page.locator(".umbral-explorer")
        expect(app.locator("code")).to_contain_text("coins")
        page.wait_for_timeout(1000)
        app.screenshot(path=ROOT / "notebooks" / "reference" / "explorer.png")
        app.get_by_label("Picture", exact=True).select_option("stained page")
        app.get_by_label("Method").select_option("Local: Sauvola")
        app.get_by_label("Show").select_option("errors")
        expect(app).to_contain_text("blue = missed")
        expect(app.locator("code")).to_contain_text("sauvola")
        page.wait_for_timeout(1000)
        app.screenshot(path=ROOT / "docs" / "explorer.png")


if __name__ == "__main__":
    main()
