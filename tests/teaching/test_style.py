import numpy as np
import pytest

from umbral.teaching.draw import draw_map
from umbral.teaching.style import new_figure


@pytest.mark.filterwarnings("ignore:constrained_layout not applied")
def test_the_sheet_grows_for_a_label_that_would_be_cut_off():
    figure, (ax,) = new_figure("a map", height=2, width=2)
    draw_map(ax, np.eye(3), "title", "a label that is a great deal wider than its figure")
    sheet = np.asarray(figure.rendered().convert("L"))
    assert sheet.shape[1] > 1.5 * 2 * figure.dpi
    assert sheet[[0, -1]].min() == sheet[:, [0, -1]].min() == 255
