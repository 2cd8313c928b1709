"""Time the explorer in Chromium, from a slider's move to the new picture on the screen.

It needs the `test` extra and `chromium` on the PATH, and borrows the tests' JupyterLab:

    python benchmarks/latency.py
"""

import importlib
import shutil
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from playwright.sync_api import Locator, Page, expect, sync_playwright

MOVES = 40

# Press an arrow key on the slider. Stop the clock at the frame after the new picture has loaded.
ONE_MOVE = """(app, key) => new Promise(done => {
    const picture = app.querySelectorAll("img.widget-image")[2], started = performance.now();
    const stop = () => requestAnimationFrame(() => done(performance.now() - started));
    picture.addEventListener("load", stop, {once: true});
    app.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", {key}));
})"""


def open_explorer(page: Page, server: Any) -> Locator:
    """Run the explorer on the 512×512 `camera`, and return where it is on the page."""
    cell = nbformat.v4.new_code_cell("import umbral\numbral.explore(umbral.samples.load('camera'))")
    notebook = nbformat.v4.new_notebook(cells=[cell])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, Path(server.info["root_dir"]) / "latency.ipynb")
    page.goto(f"{server.url}lab/tree/latency.ipynb?token={server.token}")
    page.get_by_text("| Idle").wait_for()
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
    return page.locator(".jp-OutputArea-output > .widget-vbox")


def delays(app: Locator, method: str, code: str) -> list[float]:
    """The milliseconds that each move of this method's first slider takes to show."""
    app.get_by_label("Method").select_option(method)
    expect(app.locator("code")).to_contain_text(code, timeout=60_000)
    found = []
    for _ in range(MOVES):
        app.page.wait_for_timeout(200)
        found.append(app.evaluate(ONE_MOVE, "ArrowRight"))
    return found


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("chromium is not on the PATH.")
    sys.path.append(str(Path(__file__).resolve().parent.parent / "tests"))
    lab = importlib.import_module("lab_server")
    with (
        tempfile.TemporaryDirectory() as home,
        lab.serving([*lab.UMBRAL_LAB, Path(home) / "lessons"], Path(home)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=chromium, args=lab.OFFLINE)
        app = open_explorer(browser.new_page(viewport={"width": 1366, "height": 768}), server)
        print("| Slider | Median (ms) | Slowest (ms) |\n| --- | --: | --: |")
        for method, code in [("Manual threshold", "<="), ("Local: Sauvola", "window=")]:
            ms = delays(app, method, code)
            print(f"| {method} | {statistics.median(ms):.0f} | {max(ms):.0f} |")


if __name__ == "__main__":
    main()
