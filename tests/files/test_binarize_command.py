"""`umbral binarize`, on folders such as people have."""

import csv
import io
import shutil
import subprocess
from pathlib import Path

import img2pdf
import numpy as np
import pikepdf
import pytest
from made_files import encoded, tiff
from PIL import Image, ImageSequence
from skimage.transform import rescale

import umbral
from umbral import cli
from umbral.cli.binarize import pages, workers

PAGE = umbral.samples.load("page")[:101, :157]
BOOK = [PAGE, PAGE.T, PAGE[::-1]]


@pytest.fixture(autouse=True)
def scans(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()


def run(*more, inputs=("in",), out="out"):
    try:
        cli.main(["binarize", *inputs, "--out", out, "--method", "otsu", "--jobs", "1", *more])
    except SystemExit as stop:
        return stop.code
    return 0


def put(name, data):
    Path("in", name).parent.mkdir(exist_ok=True)
    Path("in", name).write_bytes(data if isinstance(data, bytes) else encoded(data, "PNG"))


def held(folder="out"):
    files = (p for p in Path(folder).rglob("*") if p.is_file() and ".umbral" not in p.parts)
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in files}


def ink(path):
    with Image.open(path) as file:
        assert file.mode == "1"
        return [~np.array(page) for page in ImageSequence.Iterator(file)]


def report():
    with open("out/report.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def assert_masks(found, images, *method, **options):
    for mask, image in zip(found, images, strict=True):
        assert np.array_equal(mask, umbral.binarize(image, *method, **options))


def test_a_mixed_folder_on_two_cores(capsys):
    put("a.png", encoded(PAGE, "PNG", dpi=(200, 200)))
    put("A.jpg", encoded(PAGE, "JPEG"))
    put(
        "box/book.tif",
        encoded(PAGE, "TIFF", save_all=True, append_images=[Image.fromarray(PAGE.T)]),
    )
    put("broken.png", encoded(PAGE, "PNG")[:500])
    put("notes.txt", b"not a scan")
    before = held("in")
    assert run("--jobs", "2", "--contact-sheet", inputs=["in", "gone.png", "in/a.png"]) == 1
    assert {*held()} == {"A.png", "a-2.png", "box/book.tif", "report.csv", "contact-sheet.png"}
    assert_masks(ink("out/a-2.png") + ink("out/box/book.tif"), [PAGE, PAGE, PAGE.T])
    said = capsys.readouterr()
    assert "broken.png" in said.err and "gone.png" in said.err and "notes.txt" in said.out
    rows = {row["source"]: row for row in report()}
    assert float(rows["in/a.png"]["threshold"]) == umbral.threshold_otsu(PAGE)
    assert float(rows["in/a.png"]["object_fraction"]) == round(umbral.binarize(PAGE).mean(), 6)
    assert "truncated" in rows["in/broken.png"]["error"] and held("in") == before


@pytest.mark.skipif(not shutil.which("pdfimages"), reason="needs Poppler")
@pytest.mark.parametrize("turn", [0, 90, 270])
def test_a_pdf_keeps_its_pixels_and_its_paper_size(turn):
    scans = [
        encoded(p, "PNG", dpi=dpi)
        for p, dpi in zip(BOOK, [(300, 300), (204, 98), (77, 77)], strict=True)
    ]
    with pikepdf.open(io.BytesIO(img2pdf.convert(scans))) as book:
        for page in book.pages:
            page.Rotate = turn
        book.save("in/book.pdf")
        sizes = [[float(n) for n in page.MediaBox][2:][:: -1 if turn else 1] for page in book.pages]
    assert run() == 0
    subprocess.run(["pdfimages", "-png", "out/book.pdf", "page"], check=True)
    found = [ink(path)[0] for path in sorted(Path().glob("page-*"))]
    assert_masks(found, [np.rot90(page, -(turn // 90)) for page in BOOK])
    with pikepdf.open("out/book.pdf") as book:
        assert np.allclose(
            [[float(n) for n in p.MediaBox][2:] for p in book.pages], sizes, atol=0.01
        )


def test_a_damaged_pdf_or_page_is_named(capsys):
    jpeg = encoded(PAGE, "JPEG")
    put("book.pdf", img2pdf.convert([jpeg, jpeg[:1500] + b"\xff\xd9", jpeg]))
    put("cut.pdf", img2pdf.convert(jpeg)[:900])
    assert run() == 1 and {*held()} == {"report.csv"}
    said = capsys.readouterr().err
    assert "Page 2 of 'in/book.pdf'" in said and "cut.pdf" in said
    assert run("--format", "png") == 1
    assert {*held()} == {"book-0001.png", "book-0003.png", "report.csv"}


def test_parameters_objects_and_channel():
    stack = np.stack([np.roll(PAGE, 9 * n) for n in range(6)]).reshape(3, 2, *PAGE.shape)
    put("cells.tif", tiff(stack, imagej=True))
    options = "--method niblack --window 25 --k -0.3 --objects bright --channel 1"
    assert run(*options.split()) == 0
    assert_masks(ink("out/cells.tif"), stack[:, 1], "niblack", window=25, k=-0.3, objects="bright")
    assert run() == 0 and "2 channels" in report()[-1]["warnings"] + report()[0]["warnings"]


@pytest.mark.parametrize("image", [PAGE, PAGE * np.uint16(16), PAGE / np.float32(255)])
def test_scale_raises_the_dpi(image):
    put("a.tif", tiff(image, resolution=(150, 100)))
    assert run("--scale", "2") == 0
    with Image.open("out/a.png") as large:
        assert large.size == (314, 202) and np.allclose(large.info["dpi"], (300, 200), atol=0.02)
    expected = umbral.binarize(rescale(PAGE, 2, order=3))
    assert np.mean(ink("out/a.png")[0] != expected) < 0.02


@pytest.mark.parametrize(
    "wrong", ["--method sauvla", "--window 3", "--method wolf --window 4", "--scale nan"]
)
def test_a_wrong_option_is_refused_before_any_work(wrong):
    assert run(*wrong.split()) == 2 and not Path("out").exists()


def test_only_its_own_untouched_files_are_ever_replaced():
    put("a.png", PAGE)
    put("report.csv", b"mine")
    before = held("in")
    for method in ("otsu", "wolf"):
        assert run("--method", method, out="in") == 0
        assert {*held("in")} == {*before, "a-2.png", "report-2.csv"}
        assert_masks(ink("in/a-2.png"), [PAGE], method)
    before |= {"a-2.png": held("in")["a-2.png"]}
    assert run(inputs=["in/a.png", "in/a-2.png"], out="in") == 0
    Path("in/a-3.png").write_bytes(b"retouched")
    assert run("--scale", "2", inputs=["in/a.png"], out="in") == 0
    assert held("in").items() >= (before | {"a-3.png": b"retouched"}).items()


def test_an_interrupted_book_resumes_at_its_page(monkeypatch):
    put("a.png", PAGE)
    umbral.write_image("in/book.tif", BOOK)
    read, seen = pages.read_page, []

    def reading(path, page, channel):
        seen.append((path.name, page))
        if len(seen) == 4:
            raise KeyboardInterrupt
        return read(path, page, channel)

    monkeypatch.setattr(pages, "read_page", reading)
    assert run() == 130 and {*held()} == {"a.png", "report.csv"}
    assert run() == 0 and seen[4:] == [("book.tif", 2)] and len(report()) == 4
    assert_masks(ink("out/book.tif"), BOOK)
    put("a.png", PAGE.T)
    put("a.bmp", encoded(PAGE, "BMP"))
    assert run() == 0 and seen[5:] == [("a.bmp", 0), ("a.png", 0)]
    assert_masks(ink("out/a.png") + ink("out/a.bmp.png"), [PAGE.T, PAGE])


def test_a_name_stays_text_in_a_spreadsheet(monkeypatch):
    names = ["=1+1.png", "-2.png", "@año, b.png", "007"]
    for name in names:
        Path(name).write_bytes(encoded(PAGE, "PNG"))
    assert run(inputs=["."]) == 0
    assert {row["source"] for row in report()} == {f"./{name}" for name in names}
    assert all(Path("out", row["output"]).exists() and row["output"][0] in ".0" for row in report())


@pytest.mark.thorough
def test_a_worker_that_dies_costs_only_its_page():
    tasks = [("1 + 1",), ("__import__('os')._exit(1)",), ("2 + 2",)]
    first, second, third = workers.in_order(eval, tasks, 2)
    assert (first, third) == (2, 4) and "crashed" in second
