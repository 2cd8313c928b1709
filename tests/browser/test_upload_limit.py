"""A file of the limit's size arrives, and a larger one is refused before it leaves the browser."""

import pytest
from playwright.sync_api import expect

UPLOAD = """
import ipywidgets as ui
from umbral.teaching.widgets.upload import UploadButton
got = ui.Label("nothing yet")
def receive(file):
    got.value = f"got {len(file.getvalue())} bytes"
ui.VBox([UploadButton("Upload", receive), got])
"""


@pytest.fixture(scope="module")
def upload(lab, tmp_path_factory):
    lab.open_new(UPLOAD)
    lab.run_all()
    lab.page.evaluate("""() => {
        window.drops = 0;
        const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
        kernel.connectionStatusChanged.connect(() => { window.drops += 1; });
    }""")

    def choose(name, size):
        path = tmp_path_factory.mktemp("upload") / name
        with open(path, "wb") as file:
            file.truncate(size)
        with lab.page.expect_file_chooser() as chooser:
            lab.notebook.locator("button.widget-upload").press("Enter")
        chooser.value.set_files(path)

    return choose


def test_a_larger_file_is_refused_and_the_connection_lives_on(lab, upload):
    for name, megabytes in [("<b>$& {size}.tif", 101), ("past the websocket's limit.tif", 3000)]:
        upload(name, megabytes * 2**20)
        refusal = f"{name} was not opened: it has {megabytes} MB, and the limit is 100 MB."
        expect(lab.notebook).to_contain_text(refusal, timeout=90_000)
    upload("small.tif", 12)
    expect(lab.notebook).to_contain_text("got 12 bytes", timeout=90_000)
    expect(lab.notebook).not_to_contain_text("was not opened")
    assert lab.page.evaluate("window.drops") == 0


@pytest.mark.thorough
def test_a_file_of_100_megabytes_reaches_the_kernel(lab, upload):
    upload("large.bin", 100 * 2**20)
    expect(lab.notebook).to_contain_text(f"got {100 * 2**20} bytes", timeout=90_000)
