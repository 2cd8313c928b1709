"""What each global method promises: known optima, special cases, and honest failures."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import norm

import umbral
from umbral import Histogram, ThresholdError, UmbralWarning
from umbral.methods import clustering, spatial
from umbral.methods.attribute import same_moments
from umbral.samples import cloudy_scene, degraded_page, load

LEVELS = np.arange(256)
PHOTOGRAPHS = [umbral.histogram(load(name)) for name in ("camera", "coins", "text", "cell")]
each_photograph = pytest.mark.parametrize("h", PHOTOGRAPHS, ids=["camera", "coins", "text", "cell"])


@pytest.mark.parametrize("method", [umbral.threshold_kittler, umbral.threshold_kittler_iterative])
@pytest.mark.parametrize(
    ("p", "mu", "sigma", "nu", "tau"),
    [
        (0.5, 80, 15, 175, 15),
        (0.5, 70, 12, 150, 12),
        (0.2, 70, 15, 170, 15),
        (0.9, 80, 14, 170, 14),
        (0.5, 50, 6, 150, 25),
        (0.3, 90, 22, 200, 8),
        (0.1, 50, 8, 160, 22),
    ],
)
def test_kittler_finds_the_bayes_threshold(method, p, mu, sigma, nu, tau):
    dark, bright = norm(mu, sigma), norm(nu, tau)
    bayes = brentq(lambda x: p * dark.pdf(x) - (1 - p) * bright.pdf(x), mu, nu)
    h = Histogram(1e6 * (p * dark.pdf(LEVELS) + (1 - p) * bright.pdf(LEVELS)))
    assert method(h) + 0.5 == pytest.approx(bayes, abs=1.5)  # The cut is between t and t + 1.


def test_exactly_equal_variances_make_the_crossing_linear():
    h = Histogram([1, 2, 1, 0, 0, 0, 3, 6, 3])
    dark, bright = (c._replace(variance=np.full(9, 0.5)) for c in h.classes())  # Unrounded.
    crossing = clustering.gaussian_crossing(dark, bright, 4)
    assert crossing == pytest.approx(4 + 0.5 * np.log(1 / 3) / 6)
    assert umbral.threshold_kittler_iterative(h) == 3


@each_photograph
def test_ght_without_beliefs_is_kittler(h):
    assert umbral.threshold_ght(h) == umbral.threshold_kittler(h)


@each_photograph
def test_ght_sure_of_tiny_variances_is_otsu(h):
    assert umbral.threshold_ght(h, nu=1e30, tau=0.01) == umbral.threshold_otsu(h)


@each_photograph
@pytest.mark.parametrize("omega", [0.1, 0.5, 0.8])
def test_ght_sure_of_the_shares_is_a_percentile(h, omega):
    first_to_reach = np.searchsorted(np.cumsum(h.counts) / h.total, omega)
    assert umbral.threshold_ght(h, kappa=1e30, omega=omega) in (first_to_reach - 1, first_to_reach)


@each_photograph
def test_tsais_two_levels_keep_three_moments(h):
    dark, bright, p = same_moments(h)
    for k in (1, 2, 3):
        moment = np.average(LEVELS**k, weights=h.counts)
        assert p * dark**k + (1 - p) * bright**k == pytest.approx(moment)


@each_photograph
def test_otsus_threshold_is_a_resting_place_of_ridlers(h):
    t = umbral.threshold_otsu(h)
    assert np.floor(clustering.midpoints(h)[int(t)]) == t


@pytest.mark.parametrize("noise", [5, 8, 12])
def test_chen_li_finds_uniform_discs_where_otsu_does_not(noise):
    scenes = [cloudy_scene(seed, noise=noise) for seed in range(20)]
    chen_li, otsu = (
        np.mean([umbral.score(umbral.binarize(i, method), truth).f_measure for i, truth in scenes])
        for method in ("chen_li", "otsu")
    )
    assert chen_li >= 0.95
    assert otsu < 0.7


def test_chen_li_visits_each_pixel_once_for_all_thresholds(monkeypatch):
    visited, gather = [], spatial._sum_means

    def counting(h, window, block):
        visited.append(np.prod(np.subtract(block.shape, window - 1)))
        return gather(h, window, block)

    monkeypatch.setattr(spatial, "_sum_means", counting)
    image = cloudy_scene().image
    umbral.threshold_chen_li(image)
    assert sum(visited) == image.size
    found = spatial.neighborhoods(image)  # All that the search over thresholds is given.
    assert found.h.counts.shape == found.sums.shape == found.squares.shape == (256,)


def test_chen_li_warns_when_min_share_sets_the_threshold():
    image = degraded_page(light=0).image
    with pytest.warns(UmbralWarning, match="min_share=0.01"):
        t = umbral.threshold_chen_li(image)
    assert np.mean(image < t) < 0.01 <= np.mean(image <= t)


def test_chen_li_treats_bright_objects_as_the_negative():
    image = cloudy_scene(2).image
    negative = umbral.binarize(255 - image, "chen_li", objects="bright")
    assert np.array_equal(negative, umbral.binarize(image, "chen_li"))


@pytest.mark.parametrize(
    ("method", "source", "reason"),
    [
        ("prewitt_minimum", Histogram([1, 4, 9, 4, 1]), "never left exactly two peaks"),
        ("prewitt_intermodes", load("gravel"), "never left exactly two peaks"),
        ("rosenfeld", Histogram([1, 4, 9, 4, 1]), "No concavity"),
        ("kittler", Histogram([5, 1, 5]), "a class of one level"),
        ("ght", Histogram([5, 1, 5]), "a class of one level"),
        ("kittler_iterative", Histogram([5, 1, 5]), "a class of one level"),
        ("kittler_iterative", load("grass"), "never cross"),
        ("chen_li", [0, *[100] * 500, 200], "min_share"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_no_answer_gives_the_reason_and_a_way_forward(method, source, reason):
    with pytest.raises(ThresholdError, match=f"^{method} has no answer.*{reason}.*Try otsu"):
        umbral.METHODS[method].function(source)


def test_an_iteration_that_cycles_stops_at_the_first_repeat():
    path = clustering.iterate(Histogram([1] * 9), {4: 2, 2: 6, 6: 2}.get)
    assert list(path) == [4, 2, 6, 2]


def test_an_iteration_that_leaves_the_candidates_has_no_answer():
    with pytest.raises(ThresholdError, match="every pixel in one class"):
        list(clustering.iterate(Histogram([1] * 9), lambda i: i + 1))


def test_a_cloudy_scene_is_as_described():
    image, truth = cloudy_scene(4, noise=0)
    assert np.all(image[truth] == 50)
    assert image[~truth].min() >= 90 and image[~truth].max() == 240
    with pytest.raises(ValueError, match="discs must be a whole number from 1 to 12"):
        cloudy_scene(discs=13)


@pytest.mark.parametrize("seed", range(3))
def test_chen_li_finds_the_blobs_of_a_patchwork_whatever_their_area(seed):
    for share in (0.1, 0.5):
        image, truth = umbral.samples.patchwork_scene(seed, share=share)
        assert truth.mean() == pytest.approx(share)
        assert umbral.score(umbral.binarize(image, "chen_li"), truth).f_measure > 0.95
