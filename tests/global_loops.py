"""The global methods as plain loops over lists, sharing no code and no algebra with umbral.

Each takes a tuple of whole counts for the levels 0, 1, 2, ... and returns None for no answer.
"""

from fractions import Fraction
from functools import cache
from math import floor, inf, isclose, log, sqrt
from statistics import fmean
from typing import NamedTuple


class Side(NamedTuple):
    levels: range
    count: int
    share: float
    mean: Fraction
    variance: Fraction


def side(h, levels):
    a, b, c = (sum(i**power * h[i] for i in levels) for power in (0, 1, 2))
    return Side(levels, a, a / sum(h), Fraction(b, a), Fraction(c, a) - Fraction(b, a) ** 2)


@cache
def splits(h):
    return {
        t: (side(h, range(t + 1)), side(h, range(t + 1, len(h))))
        for t in range(len(h))
        if any(h[: t + 1]) and any(h[t + 1 :])
    }


def mean_of_best(scores):
    top = max(scores.values(), default=-inf)
    if top == -inf:
        return None
    return fmean(t for t, s in scores.items() if isclose(s, top, rel_tol=1e-13, abs_tol=1e-13))


def maximize(h, criterion):
    return mean_of_best({t: criterion(dark, bright) for t, (dark, bright) in splits(h).items()})


@cache
def two_peaks(h):
    y = [float(count) for count in h]
    for _ in range(10_001):
        peaks = [i for i in range(1, len(y) - 1) if y[i - 1] < y[i] > y[i + 1]]
        if len(peaks) == 2:
            return y, peaks
        y = [(a + b + c) / 3 for a, b, c in zip([0, *y[:-1]], y, [*y[1:], 0], strict=True)]
    return None, None


def prewitt_minimum(h):
    y, peaks = two_peaks(h)
    if peaks is None:
        return None
    t = peaks[0] + 1
    while y[t] > y[t - 1] or y[t] > y[t + 1]:
        t += 1
    return t


def prewitt_intermodes(h):
    _, peaks = two_peaks(h)
    return None if peaks is None else sum(peaks) / 2


def rosenfeld(h):
    n = len(h)
    y = [Fraction(sum(h[max(i - 2, 0) : i + 3]), 5) for i in range(n)]
    hull = [y[0]]
    while len(hull) < n:  # Gift wrapping: from each corner, follow the steepest line.
        a = len(hull) - 1
        slope, b = max(((y[b] - y[a]) / (b - a), b) for b in range(a + 1, n))
        hull += [y[a] + slope * (i - a) for i in range(a + 1, b + 1)]
    d = [top - height for top, height in zip(hull, y, strict=True)]
    hollows = [t for t in splits(h) if 0 < t < n - 1 and d[t - 1] < d[t] >= d[t + 1]]
    return mean_of_best({t: d[t] * sum(y[: t + 1]) * sum(y[t + 1 :]) for t in hollows})


def ramesh(h, error="sse"):
    def misfit(c):
        mean = float(c.mean)
        return c.variance if error == "variance" else sum((i - mean) ** 2 for i in c.levels)

    return maximize(h, lambda dark, bright: -misfit(dark) - misfit(bright))


def triangle(h):
    peak, occupied = h.index(max(h)), [i for i, count in enumerate(h) if count]
    end = max(occupied[0], occupied[-1], key=lambda i: abs(i - peak))
    under = [t for t in splits(h) if min(peak, end) <= t <= max(peak, end)]
    return mean_of_best({t: Fraction(h[peak] * (t - end), peak - end) - h[t] for t in under})


def otsu(h):
    return maximize(h, lambda d, b: d.share * b.share * (d.mean - b.mean) ** 2)


def repeat(h, update):
    t, seen = floor(side(h, range(len(h))).mean), set()
    while t in splits(h) and t not in seen:
        seen.add(t)
        t = update(*splits(h)[t])
    return t if t in seen else None


def ridler(h):
    return repeat(h, lambda dark, bright: floor((dark.mean + bright.mean) / 2))


def kittler(h):
    def misfit(c):
        return c.share * log(sqrt(c.variance) / c.share) if c.variance else inf

    return maximize(h, lambda dark, bright: -misfit(dark) - misfit(bright))


def kittler_iterative(h):
    def update(dark, bright):
        (_, _, p, mu, sigma2), (_, _, q, nu, tau2) = dark, bright
        if not (sigma2 and tau2):
            return None
        w0, w1 = 1 / sigma2 - 1 / tau2, mu / sigma2 - nu / tau2
        w2 = mu**2 / sigma2 - nu**2 / tau2 + Fraction(log(sigma2 * q**2 / (tau2 * p**2)))
        if w0 == 0:
            return floor(w2 / (2 * w1))
        return floor((w1 + sqrt(w1**2 - w0 * w2)) / w0) if w1**2 >= w0 * w2 else None

    return repeat(h, update)


def ght(h, nu=0, tau=0, kappa=0, omega=0.5):
    def score(c, expected):
        w, d = c.count, float(c.count * c.variance)
        v = (c.share * nu * tau**2 + d) / (c.share * nu + w)
        return -d / v - w * log(v) + 2 * (w + kappa * expected) * log(w) if v else -inf

    return maximize(h, lambda dark, bright: score(dark, omega) + score(bright, 1 - omega))


def kapur(h):
    def entropy(c):
        return -sum(h[i] / c.count * log(h[i] / c.count) for i in c.levels if h[i])

    return maximize(h, lambda dark, bright: entropy(dark) + entropy(bright))


def li(h):
    return maximize(h, lambda *both: sum(c.count * c.mean * log(c.mean) for c in both if c.mean))


def yen(h):
    total = sum(h)

    def squares(c):
        return sum((h[i] / total) ** 2 for i in c.levels)

    return maximize(h, lambda d, b: 2 * log(d.share * b.share) - log(squares(d) * squares(b)))


def tsai(h):
    a, b, c, d = (sum(i**power * count for i, count in enumerate(h)) for power in range(4))
    x1, x2 = Fraction(b * d - c * c, a * c - b * b), Fraction(b * c - a * d, a * c - b * b)
    x0 = 0.5 - (Fraction(b, a) + x2 / 2) / sqrt(x2 * x2 - 4 * x1)
    return maximize(h, lambda dark, _: -abs(dark.share - x0))


def chen_li(rows, alpha=1, lam=0.25, window=3, min_share=0.01, objects="dark"):
    """This one takes a picture, as a list of rows, and goes over it once for each threshold."""

    def mirror(i, n):
        return mirror(-i, n) if i < 0 else mirror(2 * (n - 1) - i, n) if i >= n else i

    def window_mean(y, x):
        reach, height, width = range(-(window // 2), window // 2 + 1), len(rows), len(rows[0])
        return fmean(
            rows[mirror(y + j, height)][mirror(x + k, width)] for j in reach for k in reach
        )

    pixels = [(g, window_mean(y, x)) for y, row in enumerate(rows) for x, g in enumerate(row)]
    scores = {}
    for t in range(256):
        dark, bright = [p for p in pixels if p[0] <= t], [p for p in pixels if p[0] > t]
        if dark and bright and min(len(dark), len(bright)) / len(pixels) >= min_share:
            inside, outside = (dark, bright) if objects == "dark" else (bright, dark)
            m = fmean(g for g, _ in inside)
            spread, distance = (
                sum(lam * (g - m) ** 2 + (1 - lam) * (mean - m) ** 2 for g, mean in group)
                for group in (inside, outside)
            )
            scores[t] = -((len(outside) / len(inside)) ** alpha) * spread / distance
    return mean_of_best(scores)


def percentile(h, share=0.5):
    return maximize(h, lambda dark, _: -abs(dark.share - share))


def huang(h):
    occupied = [i for i, count in enumerate(h) if count]
    span = occupied[-1] - occupied[0]

    def doubt(c):
        mean = float(c.mean)
        pairs = ((h[i], 1 / (1 + abs(i - mean) / span)) for i in c.levels if h[i])
        return sum(n * (-u * log(u) - (1 - u) * log(1 - u)) for n, u in pairs if u < 1)

    return maximize(h, lambda dark, bright: -doubt(dark) - doubt(bright))


def renyi(h):
    def entropy(c, alpha):
        ps = [h[i] / c.count for i in c.levels if h[i]]
        if alpha == 1:
            return -sum(p * log(p) for p in ps)
        return log(sum(p**alpha for p in ps)) / (1 - alpha)

    def first_best(alpha):
        scores = {t: sum(entropy(c, alpha) for c in both) for t, both in splits(h).items()}
        top = max(scores.values())
        return next(t for t, s in scores.items() if isclose(s, top, abs_tol=1e-13, rel_tol=1e-13))

    if not splits(h):
        return None
    a, b, c = sorted(map(first_best, (0.5, 1, 2)))
    beta = (1, 2, 1)
    if b - a <= 5 < c - b:
        beta = (0, 1, 3)
    if c - b <= 5 < b - a:
        beta = (3, 1, 0)
    below_a, below_c = (Fraction(sum(h[: t + 1]), sum(h)) for t in (a, c))
    w = (below_c - below_a) / 4
    return floor(a * (below_a + w * beta[0]) + b * w * beta[1] + c * (1 - below_c + w * beta[2]))
