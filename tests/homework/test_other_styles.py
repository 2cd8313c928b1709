"""Right answers that look nothing like the model's earn all of their part's marks."""

import pytest
from homework_tools import ASSIGNMENTS, filled, run, source

OTSU, APPLICATION, _ = ASSIGNMENTS

FRACTIONS = """
from fractions import Fraction as F


def by_hand():
    return dict(
        counts=(3, 6, 3, 4, 4),
        p=[F(3, 20), F(9, 20), F(3, 5), F(4, 5)],
        mu=[0, F(2, 3), 1, F(3, 2)],
        nu=[F(40, 17), F(34, 11), F(7, 2), 4],
        between=[F(12, 17), F(16, 11), F(3, 2), 1],
        t_star=2,
        total_variance=F(19, 10),
        eta=F(15, 19),
    )
"""
LISTS = """
def between_class_variance(counts, t):
    dark = [(i, c) for i, c in enumerate(counts) if i <= t]
    bright = [(i, c) for i, c in enumerate(counts) if i > t]
    A, B = sum(c for _, c in dark), sum(c for _, c in bright)
    if not A or not B:
        return 0
    return (
        A
        * B
        / (A + B) ** 2
        * (sum(i * c for i, c in dark) / A - sum(i * c for i, c in bright) / B) ** 2
    )
"""
CUMULATIVE_SUMS = """
def otsu(counts):
    h = np.array(counts)
    A = np.cumsum(h)
    S = np.cumsum(h * np.arange(len(h)))
    ts = np.flatnonzero((A > 0) & (A < A[-1]))
    if len(ts) == 0:
        raise ValueError("one level")
    p = A[ts] / A[-1]
    v = p * (1 - p) * (S[ts] / A[ts] - (S[-1] - S[ts]) / (A[-1] - A[ts])) ** 2
    return ts[v >= v.max() * (1 - 1e-12)].mean()
"""
BITS = """
from scipy.stats import entropy


def kapur(image):
    h = np.bincount(image.ravel(), minlength=256)
    H = {
        t: entropy(h[: t + 1], base=2) + entropy(h[t + 1 :], base=2)
        for t in range(int(image.min()), int(image.max()))
    }
    top = max(H.values())
    return np.mean([t for t in H if H[t] >= top - 1e-12])
"""
SINGLE_PRECISION = """
def sauvola(image, window=15, k=0.2, r=128):
    f = image.astype(np.float32)
    m = ndimage.uniform_filter(f, window, mode="mirror")
    s = np.sqrt(np.maximum(ndimage.uniform_filter(f * f, window, mode="mirror") - m * m, 0))
    return f <= m * (1 + k * (s / r - 1))
"""
PIXEL_LOOP = """
def bernsen(image, window=15, contrast=60):
    pad = np.pad(image, window // 2, mode="reflect")
    out = np.zeros(image.shape, bool)
    for y in range(image.shape[0]):
        for x in range(image.shape[1]):
            w = pad[y : y + window, x : x + window]
            hi, lo = int(w.max()), int(w.min())
            out[y, x] = hi - lo >= contrast and image[y, x] <= (hi + lo) / 2
    return out
"""
WIDGET_CLASS = """
class App(widgets.VBox):
    def __init__(self, image, g, l):
        self.image, self.g, self.l = image, g, l
        self.menu = widgets.Dropdown(options={**g, **l}.items())
        self.slider = widgets.IntSlider(3, 3, 31, 2, continuous_update=False)
        self.label = widgets.Label()
        self.pics = [widgets.Image(value=picture_png(image)) for _ in range(3)]
        super().__init__([widgets.GridBox(self.pics), self.label, self.slider, self.menu])
        self.menu.observe(self.draw, names="value")
        self.slider.observe(self.draw, names="value")
        self.draw()

    def draw(self, _=None):
        self.slider.disabled = self.menu.label in self.g
        try:
            if self.slider.disabled:
                t = self.menu.value(self.image)
                self.label.value = f"{self.menu.label} cuts at {t}."
                self.pics[1].value, self.pics[2].value = (
                    histogram_png(self.image, t),
                    picture_png(self.image <= t),
                )
            else:
                self.pics[1].value = histogram_png(self.image)
                self.pics[2].value = picture_png(
                    self.menu.value(self.image, window=self.slider.value)
                )
                self.label.value = "local"
        except ValueError as e:
            self.label.value = str(e)
            self.pics[2].value = picture_png(np.full_like(self.image, 255))


def make_app(image, global_methods, local_methods):
    return App(image, global_methods, local_methods)
"""


@pytest.mark.parametrize(
    ("assignment", "part", "checks", "answer"),
    [
        (OTSU, "by-hand", ["by-hand"], FRACTIONS),
        (OTSU, "criterion", ["criterion"], LISTS),
        (OTSU, "single-pass", ["single-pass", "speed"], CUMULATIVE_SUMS),
        (APPLICATION, "kapur", ["kapur"], BITS),
        (APPLICATION, "sauvola", ["sauvola"], SINGLE_PRECISION),
        (APPLICATION, "bernsen", ["bernsen"], PIXEL_LOOP),
        (APPLICATION, "interface", ["interface"], WIDGET_CLASS),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_another_style_earns_full_marks(assignment, part, checks, answer, capsys):
    notebook = filled(source(assignment), {part: answer})
    hidden = [cell for cell in notebook.cells if cell.id in {f"marks-{name}" for name in checks}]
    values = run(notebook, only={f"check-{part}", *(cell.id for cell in hidden)})
    assert "✗" not in capsys.readouterr().out
    assert [values[cell.id] for cell in hidden] == [c.metadata.nbgrader.points for c in hidden]
    assert len(hidden) == len(checks)
