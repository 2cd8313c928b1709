import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from umbral import METHODS, binarize, score, write_image
from umbral.core.errors import UmbralWarning
from umbral.samples import degraded_page
from umbral.teaching.ranking.scoreboard import mean_f, score_folder, score_methods

pytestmark = pytest.mark.filterwarnings("error")

IMAGE, TRUTH = degraded_page(0, shape=(60, 120))
OTSU = score(binarize(IMAGE), TRUTH)


def save(folder, files):
    folder.mkdir(exist_ok=True)
    for name, picture in files.items():
        write_image(folder / name, picture)


def test_truths_may_be_black_or_white_and_in_any_format(tmp_path, capsys):
    save(tmp_path, {"a.png": IMAGE, "a_gt.png": ~TRUTH, "b_2.TIF": IMAGE, "b_2_truth.bmp": TRUTH})
    save(tmp_path, {"c.png": IMAGE, "d.png": IMAGE, "d_GT.png": TRUTH.astype(np.uint8)})
    Image.fromarray(~TRUTH).convert("L").save(tmp_path / "c_gt.jpg", quality=90)
    (tmp_path / "._a.png").write_text("left by a file manager")
    assert score_folder(tmp_path, ["otsu"]) == {"otsu": [OTSU] * 4}
    assert capsys.readouterr().out.endswith(f"\r[{'#' * 30}] 4 of 4\n")


def test_bright_objects(tmp_path):
    save(tmp_path, {"a.png": 255 - IMAGE, "a_gt.png": ~TRUTH})
    assert score_folder(tmp_path, "otsu", objects="bright") == {"otsu": [OTSU]}


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        ({"b.png": IMAGE}, "missing: b.png"),
        ({"b.png": IMAGE, "b_gt.png": TRUTH[1:]}, "b.png was skipped. Its shape"),
        ({"b.png": IMAGE, "b_gt.png": IMAGE}, "b_gt.png is a gray image"),
    ],
)
def test_an_unusable_picture_is_named_and_the_rest_are_scored(tmp_path, files, reason):
    save(tmp_path, {"a.png": IMAGE, "a_gt.png": TRUTH} | files)
    with pytest.warns(UmbralWarning, match=reason):
        assert score_folder(tmp_path, ["otsu"]) == {"otsu": [OTSU]}


def test_a_folder_with_nothing_to_score(tmp_path):
    with pytest.raises(FileNotFoundError, match="no folder"):
        score_folder(tmp_path / "absent")
    with pytest.raises(ValueError, match="NAME_gt"):
        score_folder(tmp_path)
    (tmp_path / "a.png").touch()
    (tmp_path / "a_gt.png").touch()
    with pytest.warns(UmbralWarning, match="a.png"), pytest.raises(ValueError, match="None of"):
        score_folder(tmp_path)


def test_no_answer_scores_zero_and_ranks_last():
    image = np.array([[1, 2, 2, 3, 3, 3, 4, 4, 5]], np.uint8)
    f = mean_f(score_methods([(image, image <= 2)], ["prewitt_minimum", "otsu"]))
    assert list(f.items()) == [("otsu", 1), ("prewitt_minimum", 0)]


def test_the_benchmark_prints_a_row_for_every_method(tmp_path):
    for name in ("old", "older"):
        save(tmp_path / name, {"a.png": IMAGE, "a_gt.png": ~TRUTH})
    script = Path(__file__).parent.parent / "benchmarks" / "pages.py"
    lines = subprocess.check_output([sys.executable, script, tmp_path], text=True).splitlines()
    assert lines[0] == "| Method | old | older | Mean F | PSNR | DRD |"
    assert len(lines) == 2 + len(METHODS)
    f = f"{OTSU.f_measure:.4f}"
    assert f"| `otsu` | {f} | {f} | {f} | {OTSU.psnr:.2f} | {OTSU.drd:.2f} |" in lines
