import numpy as np

from umbral.teaching.drawing.parts import draw_map
from umbral.teaching.drawing.style import new_figure


def test_the_sheet_grows_for_a_label_that_would_be_cut_off():
    figure, (ax,) = new_figure("a map", height=2, width=2)
    ax.set_position((0, 0, 1, 1))  # This leaves no room for the title or the scale.
    draw_map(ax, np.eye(3), "title", "unit")
    sheet = np.asarray(figure.rendered().convert("L"))
    assert sheet.shape[0] > 2.5 * figure.dpi
    assert sheet[[0, -1]].min() == sheet[:, [0, -1]].min() == 255
