"""JupyterLab in Chromium, started as a student would start it, on a copy of the lessons."""

import json
import shutil
from pathlib import Path
from urllib.parse import quote

import nbformat
import pytest
from lab_server import OFFLINE, UMBRAL_LAB, serving

PANEL = "window.jupyterapp?.shell.currentWidget"


class Lab:
    """One browser tab. `page` is Playwright's, and `folder` holds the lessons."""

    def __init__(self, page, server):
        self.page, self.server = page, server
        self.folder = Path(server.info["root_dir"])

    @property
    def notebook(self):
        """A locator for the notebook in front."""
        return self.page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)")

    def open(self, name):
        """Open a notebook, alone, and wait until its kernel is ready."""
        if self.page.url == "about:blank":
            self.page.goto(f"{self.server.url}lab/tree/{quote(name)}?token={self.server.token}")
        else:  # Loading JupyterLab again would take longer than most lessons.
            self.page.evaluate('[...jupyterapp.shell.widgets("main")].forEach(w => w.dispose())')
            self.stop_kernels()
            self.page.evaluate(
                'path => { jupyterapp.commands.execute("docmanager:open", {path}); }', name
            )
        self.page.wait_for_function(
            f"""name => {{
                const panel = {PANEL}, kernel = panel?.sessionContext?.session?.kernel;
                return panel?.context?.path === name && kernel?.connectionStatus === "connected";
            }}""",
            arg=name,
        )
        self.page.evaluate(f"{PANEL}.sessionContext.session.kernel.info.then(() => null)")

    def read(self, name):
        """Open a notebook, alone, and start no kernel."""
        if self.page.url == "about:blank":
            self.open(name)
        self.page.evaluate(
            """async path => {
                [...jupyterapp.shell.widgets("main")].forEach(w => w.dispose());
                const kernelPreference = {shouldStart: false, canStart: false};
                const panel = await jupyterapp.commands.execute(
                    "docmanager:open", {path, kernelPreference});
                await panel.context.ready;
            }""",
            name,
        )

    def open_new(self, *cells, name="scratch.ipynb"):
        """Write a notebook of these code cells, and open it."""
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / name)
        self.open(name)

    def run_all(self, timeout=180):
        """Run every cell, wait for the last, and fail if any raised an exception."""
        self.page.evaluate(
            """() => {
                window.finished = false;
                const run = window.jupyterapp.commands.execute("notebook:run-all-cells");
                run.finally(() => { window.finished = true; });
            }"""
        )
        self.page.wait_for_function("window.finished", timeout=1000 * timeout)
        errors = self.page.evaluate(
            f"""{PANEL}.model.toJSON().cells.flatMap(cell => cell.outputs ?? [])
                .filter(output => output.output_type === "error")
                .map(error => error.ename + ": " + error.evalue)"""
        )
        assert errors == []

    def stop_kernels(self):
        self.page.evaluate("window.jupyterapp?.serviceManager.sessions.shutdownAll()")

    def close_all(self):
        """Stop the kernels, leave the page, and forget which tabs were open."""
        self.stop_kernels()
        self.page.goto("about:blank")
        _, listing = self.server.request("lab/api/workspaces")
        for workspace in json.loads(listing)["workspaces"]["ids"]:
            self.server.request(f"lab/api/workspaces/{workspace}", "DELETE")


@pytest.fixture(scope="session")
def chromium():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("needs chromium on the PATH")
    return path


@pytest.fixture(scope="session")
def lab_server(chromium, tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    with serving([*UMBRAL_LAB, home / "lessons"], home) as server:
        yield server


# Not for the session: Playwright holds this thread's event loop, which other tests need.
@pytest.fixture(scope="module")
def browser(chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def lab(lab_server, browser):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(90_000)
    page.on("dialog", lambda dialog: dialog.accept())  # "Leave without saving?"
    tab = Lab(page, lab_server)
    yield tab
    tab.close_all()
    page.close()
