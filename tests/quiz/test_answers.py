"""Each kind's answer against another calculation: a library's, or a loop over the pixels."""

import collections
import math
import re

import numpy as np
import pytest
from scipy import optimize, signal, stats
from skimage import filters, measure, metrics
from sklearn import metrics as sk

import umbral
from umbral.course.outline import OUTLINE
from umbral.quiz.catalog import all_kinds, kinds_of
from umbral.quiz.exhibits import Table, figures, html

KINDS = {kind.name: kind for kind in all_kinds()}


def pixels(counts):
    return np.repeat(np.arange(len(counts)), counts)


def split(counts, t):
    values = pixels(counts)
    return values[values <= t], values[values > t]


def squared_error(counts, t):
    return sum(part.var() * part.size for part in split(counts, t)) / sum(counts)


def two_levels(w0, dark, bright):
    return np.where(np.arange(100) < round(100 * w0), dark, bright)


def only_smallest(scores):
    first, second = sorted(scores.values())[:2]
    assert second - first > 0.01, "a tie"
    return min(scores, key=scores.get)


def triangle(counts):
    """By the distance at right angles to the line."""
    peak = int(np.argmax(counts))
    end = 0 if peak >= len(counts) - 1 - peak else len(counts) - 1
    normal = np.array([counts[peak] / (end - peak), 1])
    levels = range(min(peak, end), max(peak, end) + 1)
    t = only_smallest({i: normal @ (i - end, counts[i]) / np.hypot(*normal) for i in levels})
    assert t == umbral.threshold_triangle(np.tile(pixels(counts), (9, 1)).astype(np.uint8))
    return t


def only(values):
    (value,) = values
    return value


def isodata(counts, start):
    t = start
    for _step in range(20):
        t = int(np.mean([part.mean() for part in split(counts, t)]))
    return t


def mirrored_mean(image, column):
    return np.mean([image[abs(y)][abs(column + x)] for y in (-1, 0, 1) for x in (-1, 0, 1)])


def hysteresis(image, strong, weak):
    assert not np.isin(image, [strong, weak]).any()
    return filters.apply_hysteresis_threshold(-np.array(image), -weak, -strong).sum()


def morphology(mask, *tests):
    for test in tests:
        mask = test(np.lib.stride_tricks.sliding_window_view(np.pad(mask, 1), (3, 3)), axis=(2, 3))
    return mask.sum()


def iou(precision, recall):
    return 1 / (1 / precision + 1 / recall - 1)


def chen_li(levels, t):
    levels = np.array(levels)
    e = (levels - levels[levels <= t].mean()) ** 2
    return e[levels <= t].mean() / e[levels > t].mean()


def kittler(w0, v0, v1):
    """The mean cost is the entropy of the mixture's labels and levels, less a constant."""
    spread = [stats.norm(scale=v**0.5).entropy() - stats.norm.entropy() for v in (v0, v1)]
    return stats.entropy([w0, 1 - w0]) + np.dot([w0, 1 - w0], spread)


def root(function, low, high):
    return optimize.brentq(function, low, high)


def unmixed(screen, pixel):
    gray_and_screen = np.linalg.lstsq(np.transpose([[1, 1, 1], screen]), pixel)[0]
    return 1 - gray_and_screen[1]


def three_classes(weights, means):
    return np.repeat(means, np.round(np.multiply(weights, 10)).astype(int)).var()


def from_sums(w0, moment, mean):
    return np.cov([moment / w0, (mean - moment) / (1 - w0)], aweights=[w0, 1 - w0], ddof=0)


def recall(truth, marked, wrong):
    line = np.arange(truth + wrong)
    return sk.recall_score(line < truth, line >= truth + wrong - marked)


OTHER_WAY = {
    "read_histogram": lambda counts, t: (pixels(counts) > t).mean(),
    "mask_area": lambda image, t: sum(level <= t for row in image for level in row),
    "overflow": lambda level, added: (np.array([level], np.uint8) + added)[0],
    "class_mean": lambda counts, t: split(counts, t)[1].mean(),
    "total_variance": lambda counts: pixels(counts).var(),
    "between_variance": lambda counts, t: pixels(counts).var() - squared_error(counts, t),
    "within_variance": lambda total, w0, mu0, mu1: total - two_levels(w0, mu0, mu1).var(),
    "otsu_threshold": lambda counts: only_smallest({t: squared_error(counts, t) for t in range(5)}),
    "cumulative_sums": from_sums,
    "separability": lambda total, w0, mu0, mu1: two_levels(w0, mu0, mu1).var() / total,
    "multi_otsu": three_classes,
    "precision": lambda truth, mask: sk.precision_score(np.ravel(truth), np.ravel(mask)),
    "recall": recall,
    "f_measure": lambda truth, mask: sk.f1_score(np.ravel(truth), np.ravel(mask)),
    "intersection_over_union": iou,
    "chen_li_distance": lambda window, mu0, lam: np.average(
        (np.array([window[1], np.mean(window)]) - mu0) ** 2, weights=[lam, 1 - lam]
    ),
    "chen_li_criterion": chen_li,
    "smoothing_pass": lambda counts, level: np.convolve(counts, [1 / 3] * 3, "same")[level],
    "minimum_method": lambda counts: only(signal.argrelmin(np.array(counts))[0]),
    "intermodes_method": lambda counts: only(signal.find_peaks(counts)[0].reshape(-1, 2)).mean(),
    "triangle_method": triangle,
    "isodata": isodata,
    "gaussian_cost": lambda w0, mu0, sigma, level: (
        -math.log(w0 * stats.norm.pdf(level, mu0, sigma) * math.sqrt(2 * math.pi))
    ),
    "kittler_criterion": kittler,
    "effective_levels": lambda counts: 2 ** stats.entropy(counts, base=2),
    "kapur_criterion": lambda counts, t: sum(map(stats.entropy, np.split(counts, [t + 1]))),
    "yen_levels": lambda counts, t: 1 / np.equal.outer(*[split(counts, t)[0]] * 2).mean(),
    "percentile_method": lambda counts, fraction: only_smallest(
        {t: abs((pixels(counts) <= t).mean() - fraction) for t in range(7)}
    ),
    "tsai_weight": lambda g: root(
        lambda w0: stats.bernoulli.stats(1 - w0, moments="s") - g, 0.01, 0.99
    ),
    "huang_membership": lambda low, high, level, mean: (
        (high - low) / (high - low + abs(mean - level))
    ),
    "border_mean": mirrored_mean,
    "illumination_limit": lambda paper, ink, most: root(lambda e: e * paper - most * ink, 0, most),
    "background_division": lambda levels, background, t: np.less_equal(
        levels, np.multiply(t, background)
    ).sum(),
    "window_deviation": lambda w0, ink, paper: two_levels(w0, ink, paper).std(),
    "niblack_threshold": lambda window, k: filters.threshold_niblack(
        np.array([window] * 5, float), 5, -k
    )[2, 2],
    "sauvola_threshold": lambda m, s, k: np.interp(s, [0, 128], [m * (1 - k), m]),
    "largest_k": lambda ink, paper: root(
        lambda k: filters.threshold_sauvola(np.full((3, 3), paper), 3, k, 128)[1, 1] - ink, 0, 1
    ),
    "components": lambda mask, connectivity: measure.label(
        np.array(mask), connectivity=connectivity // 4
    ).max(),
    "hysteresis_row": hysteresis,
    "hysteresis_image": hysteresis,
    "erosion": lambda mask: morphology(mask, np.all),
    "dilation": lambda mask: morphology(mask, np.any),
    "opening": lambda mask: morphology(mask, np.all, np.any),
    "equivalent_diameter": lambda area, width: (
        measure.regionprops(np.ones((1, area), int), spacing=width)[0].equivalent_diameter_area
    ),
    "standard_error": lambda a, b: stats.sem(np.subtract(a, b)),
    "psnr": lambda total, fp, fn: metrics.peak_signal_noise_ratio(
        np.zeros(total), 1.0 * (np.arange(total) < fp + fn), data_range=1
    ),
    "composite": lambda subject, screen, alpha: np.interp(alpha, [0, 1], [screen[1], subject[1]]),
    "ramp_alpha": unmixed,
    "despill": lambda pixel: np.median(pixel),
}


def variants(name, count=60):
    return KINDS[name].variants(b"test", count)


@pytest.mark.parametrize("name", OTHER_WAY)
def test_the_answer_is_right(name):
    for question in variants(name):
        expected = float(OTHER_WAY[name](**question.given))
        rounding = 0.5 * 10**-question.places if question.places else 0
        assert abs(question.answer - expected) <= rounding + 1e-7, question.given
        assert question.accepts(expected)
        assert not question.accepts(expected * 1.12) or expected == 0


@pytest.mark.parametrize("name", OTHER_WAY)
def test_the_student_is_shown_every_number_that_the_answer_needs(name):
    question = variants(name, 1)[0]
    shown = set(
        re.findall(r"−?\d+(?:\.\d+)?", re.sub(r'(src|style)="[^"]*"', "", html(question.body)))
    )
    tables = [block.rows for block in question.body if isinstance(block, Table)]
    for value in map(np.array, question.given.values()):
        if value.dtype == bool:
            assert np.where(value, "■", "·").tolist() in tables
        else:
            assert {figures(each) for each in value.ravel().tolist()} <= shown
            assert np.array_equal(value, value.round(4))


def test_the_fair_score_is_the_test_score_of_the_best_on_validation():
    for question in variants("three_sets"):
        fair = question.given["test"][np.argmax(question.given["validation"])]
        assert [float(option) for option in question.options].index(fair) == question.answer
        assert len(set(question.options)) == 4


def picture(question, name, dtype):
    return np.frombuffer(question.given[name], dtype).reshape(96, 144)


def test_the_named_cause_of_otsus_errors_is_the_real_one():
    for question in variants("diagnose_otsu"):
        image, truth = picture(question, "image", np.uint8), picture(question, "truth", bool)
        mask = picture(question, "mask", bool)
        left, right = (image[:, side][~truth[:, side]].mean() for side in np.s_[:20, -20:])
        overlap = image[~truth].std() / (image[truth].mean() - image[~truth].mean())
        uneven = abs(left - right) > 30
        holds = {
            "shadow": uneven,
            "small": truth.mean() < 0.01,
            "noise": not uneven and overlap > 0.3,
            "inverted": (mask == ~truth).all(),
        }
        assert [name for name in holds if holds[name]] == [question.given["order"][question.answer]]
        assert np.array_equal(mask ^ holds["inverted"], image > filters.threshold_otsu(image))
        assert (mask != truth).mean() > 0.1


def test_only_the_right_change_mends_sauvolas_mask():
    for question in variants("diagnose_sauvola", 30):
        image, window, k = (
            picture(question, "image", np.uint8),
            question.given["window"],
            question.given["k"],
        )
        truth = picture(question, "truth", bool)

        def f(window, k, image=image, truth=truth):
            mask = image <= filters.threshold_sauvola(image, window, k, 128)
            return 2 * (mask & truth).sum() / (mask.sum() + truth.sum())

        after = {
            "window": f(2 * window + 21, k),
            "high": f(window, k / 3),
            "low": f(window, k + 0.2),
        }
        assert f(window, k) < 0.9
        assert [name for name in after if after[name] > 0.95] == [
            question.given["order"][question.answer]
        ]


def test_every_kind_is_checked_here():
    assert KINDS.keys() == {*OTHER_WAY, "three_sets", "diagnose_otsu", "diagnose_sauvola"}


def test_the_core_path_is_covered():
    lessons = collections.Counter(kind.lesson for kind in kinds_of(["core"]))
    assert lessons.keys() == {lesson.number for lesson in OUTLINE if lesson.core} - {"00"}
    assert min(lessons.values()) >= 3


@pytest.mark.parametrize("name", KINDS)
def test_sixty_variants_differ_and_no_answer_is_a_safe_guess(name):
    drawn = variants(name)
    assert len({repr(question.given) for question in drawn}) == 60
    assert max(collections.Counter(question.answer for question in drawn).values()) <= 30
