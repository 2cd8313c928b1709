UPLOAD = """
import ipywidgets
upload, size = ipywidgets.FileUpload(), ipywidgets.Label("nothing yet")
upload.observe(lambda _: setattr(size, "value", f"got {len(upload.value[0].content)}"), "value")
ipywidgets.VBox([upload, size])
"""


def test_a_file_of_100_megabytes_reaches_the_kernel(lab, tmp_path):
    file = tmp_path / "large.bin"
    file.write_bytes(bytes(100 * 2**20))
    lab.open_new(UPLOAD)
    lab.run_all()
    with lab.page.expect_file_chooser() as chooser:
        lab.notebook.locator("button.widget-upload").click()
    chooser.value.set_files(file)
    label = lab.notebook.locator(".widget-label", has_text="got")
    assert label.inner_text() == f"got {100 * 2**20}"
