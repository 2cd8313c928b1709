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

MOVES = 30

# The least that Jupyter needs for the trip: a slider that swaps two ready-made pictures.
BARE = """
import ipywidgets as ui
files = [b"GIF89a" + bytes.fromhex(f"01000100800000{c}0000002c00000000010001000002024401003b")
         for c in ("000000", "ffffff")]
slider, picture = ui.IntSlider(), ui.Image(value=files[0], format="gif")
slider.observe(lambda change: setattr(picture, "value", files[change["new"] % 2]), "value")
ui.VBox([slider, picture])
"""
SAMPLE = "import umbral; umbral.explore(umbral.samples.load('camera'))"
PHONE = """
import numpy as np, umbral
page, _ = umbral.samples.degraded_page(seed=3, shape=(500, 500))
umbral.explore(np.tile(page, (8, 6)))
"""

# Press an arrow key on the slider. Stop a clock at the frame after the first new picture has
# loaded, and another once the title no longer calls the picture a preview.
ONE_MOVE = """app => new Promise(done => {
    const pane = app.querySelector(".umbral-result") ?? app, started = performance.now();
    const loaded = () => new Promise(next => pane.querySelector("img").addEventListener(
        "load", () => requestAnimationFrame(() => next(performance.now() - started)), {once: true}
    ));
    loaded().then(async first => {
        done([first, pane.textContent.includes("preview") ? await loaded() : first]);
    });
    const key = new KeyboardEvent("keydown", {key: "ArrowRight"});
    app.querySelector(".noUi-handle").dispatchEvent(key);
})"""


def open_widget(page: Page, server: Any, name: str, code: str) -> Locator:
    """Run a notebook of one cell, and return where its widget is on the page."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, Path(server.info["root_dir"]) / f"{name}.ipynb")
    page.goto(f"{server.url}lab/workspaces/{name}/tree/{name}.ipynb?token={server.token}")
    page.get_by_text("| Idle").wait_for()
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
    app = page.locator(".jp-OutputArea-output > .widget-vbox")
    app.wait_for()
    return app


def report(app: Locator, title: str) -> None:
    """Print the milliseconds that a move of the first slider takes to show."""
    moves = []
    for _ in range(MOVES):
        app.page.wait_for_timeout(300)
        moves.append(app.evaluate(ONE_MOVE))
    first, real = zip(*moves, strict=True)
    times = min(first), statistics.median(first), max(first), statistics.median(real)
    print(f"| {title} | {' | '.join(f'{ms:.0f}' for ms in times)} |", flush=True)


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
        print("| Slider | Quickest (ms) | Median | Slowest | Median to the real mask |")
        print("| --- | --: | --: | --: | --: |")
        cases = [("bare", BARE, ""), ("sample", SAMPLE, "512 × 512"), ("phone", PHONE, "12 MP")]
        for name, code, size in cases:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(90_000)
            app = open_widget(page, server, name, code)
            if not size:
                report(app, "A bare slider and picture")
            for method, sign in [("Manual threshold", "<="), ("Local: Sauvola", "window=")] * bool(
                size
            ):
                app.get_by_label("Method").select_option(method)
                expect(app.locator("code")).to_contain_text(sign, timeout=90_000)
                report(app, f"{method.removeprefix('Local: ')}, {size}")
            page.close()


if __name__ == "__main__":
    main()
