"""Each local method as a plain loop over pixels, written from its definition.

Nothing here comes from umbral. Objects are dark, and gray-level parameters are in the image's
own units. Integer pixels are handled as exact fractions, so ties fall where the definition says.
"""

import itertools
import math
import statistics
from collections import Counter
from fractions import Fraction

import numpy as np

RING = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)]


def exact(number):
    """The number as it was typed: 0.2 is one fifth."""
    return Fraction(str(number))


def mean(values):
    total = sum(values)
    return total / len(values) if isinstance(total, float) else Fraction(total, len(values))


def deviation(values):
    return statistics.pstdev(values)


class Mirrored:
    """An image that goes on for ever, reflected about its edge pixels."""

    def __init__(self, image):
        self.rows = np.asarray(image).tolist()
        self.shape = np.shape(image)

    @staticmethod
    def fold(i, n):
        while n > 1 and not 0 <= i < n:
            i = -i if i < 0 else 2 * (n - 1) - i
        return i if n > 1 else 0

    def at(self, y, x):
        return self.rows[self.fold(y, self.shape[0])][self.fold(x, self.shape[1])]

    def square(self, top, left, side):
        rows = [self.rows[self.fold(y, self.shape[0])] for y in range(top, top + side)]
        columns = [self.fold(x, self.shape[1]) for x in range(left, left + side)]
        return [row[x] for row in rows for x in columns]

    def window(self, y, x, side):
        return self.square(y - side // 2, x - side // 2, side)

    def ring(self, y, x):
        return [self.at(y + down, x + right) for down, right in RING]

    def each(self, rule):
        return np.array([[rule(y, x) for x in range(self.shape[1])] for y in range(self.shape[0])])


def niblack(image, window=15, k=-0.2):
    g = Mirrored(image)

    def rule(y, x):
        seen = g.window(y, x, window)
        s = deviation(seen)
        return s > 0 and g.at(y, x) <= mean(seen) + k * s

    return g.each(rule)


def sauvola(image, window=15, k=0.2, r=128):
    g = Mirrored(image)

    def rule(y, x):
        seen = g.window(y, x, window)
        return g.at(y, x) <= mean(seen) * (1 + k * (deviation(seen) / r - 1))

    return g.each(rule)


def wellner(image, window=15, percent=15, smoothing="mean"):
    g, offsets = Mirrored(image), range(-(window // 2), window // 2 + 1)
    bell = [math.exp(-(a**2 + b**2) / (2 * (window / 6) ** 2)) for a in offsets for b in offsets]
    smooth = {
        "mean": mean,
        "median": statistics.median,
        "gaussian": lambda seen: statistics.fmean(seen, bell),
    }[smoothing]
    share = 1 - exact(percent) / 100
    return g.each(lambda y, x: g.at(y, x) <= smooth(g.window(y, x, window)) * share)


def white(image, window=15, bias=1.2):
    g = Mirrored(image)
    return g.each(lambda y, x: g.at(y, x) * exact(bias) <= mean(g.window(y, x, window)))


def bernsen(image, window=15, contrast=60):
    g = Mirrored(image)

    def rule(y, x):
        seen = g.window(y, x, window)
        return max(seen) - min(seen) >= contrast and g.at(y, x) <= (max(seen) + min(seen)) / 2

    return g.each(rule)


def parker(image, window=15, m0=-1, s0=1, k=-1):
    g = Mirrored(image)
    d = Mirrored(g.each(lambda y, x: g.at(y, x) - max(g.ring(y, x))))

    def rule(y, x):
        seen = d.window(y, x, window)
        m, s = mean(seen), deviation(seen)
        return m <= m0 and s >= s0 and d.at(y, x) < m + k * s

    return g.each(rule)


def yasuda(image, window=15, t1=20, t2=50, t3=128, t4=200):
    g, low, high = Mirrored(image), Fraction(image.min().item()), Fraction(image.max().item())
    f1 = Mirrored(g.each(lambda y, x: 255 * (Fraction(g.at(y, x)) - low) / (high - low)))

    def step2(y, x):
        ring = f1.ring(y, x)
        return mean(ring) if max(ring) - min(ring) < t1 else f1.at(y, x)

    f2 = Mirrored(g.each(step2))

    def step3(y, x):
        seen, f = f2.window(y, x, window), f2.at(y, x)
        m, least = mean(seen), min(seen)
        return 255 if max(seen) - least < t2 or f >= m else float(255 * (f - least) / (m - least))

    f3 = Mirrored(g.each(step3))

    def step4(y, x):
        seen = f3.window(y, x, 3)
        return min(seen) < t3 or math.sqrt(sum((f - mean(seen)) ** 2 for f in seen) / 3) > t4

    return g.each(step4)


def palumbo(image, t1=15, t2=15, t3=0.84, t4=0.9, t5=2):
    g = Mirrored(image)

    def rule(y, x):
        corners = itertools.product((y - 4, y + 2), (x - 4, x + 2))
        paper = [level for corner in corners for level in g.square(*corner, 3) if level > t2]
        a1, a2 = mean(g.window(y, x, 3)), mean(paper) if paper else 0
        return g.at(y, x) <= t1 or exact(t3) * a2 + exact(t5) > exact(t4) * a1

    return g.each(rule)


def kamel(image, stroke=5, contrast=15):
    g = Mirrored(image)
    means = Mirrored(g.each(lambda y, x: mean(g.window(y, x, 2 * stroke + 1))))

    def rule(y, x):
        points = [means.at(y + stroke * down, x + stroke * right) for down, right in RING]
        lighter = [point - g.at(y, x) > contrast for point in points]
        return any(all(lighter[(i + j) % 8] for j in (0, 1, 4, 5)) for i in range(4))

    return g.each(rule)


def otsu(values):
    """The threshold and the two class means, or None for a single level.

    With integers every level is a candidate, occupied or not; with floats, every gap is.
    """
    counts, n, total = sorted(Counter(values).items()), len(values), sum(map(Fraction, values))
    scored, size, moment = [], 0, Fraction(0)
    for (level, count), (following, _) in itertools.pairwise(counts):
        size, moment = size + count, moment + count * Fraction(level)
        between = size * (n - size) * (moment / size - (total - moment) / (n - size)) ** 2
        scored.append((between, range(level, following) if isinstance(level, int) else [level]))
    if not scored:
        return None
    best = max(between for between, _ in scored)
    t = mean([t for between, gap in scored if between == best for t in gap])
    return t, mean([v for v in values if v <= t]), mean([v for v in values if v > t])


def tiled_otsu(image, tile=64):
    mask = np.zeros(image.shape, bool)
    for y, x in itertools.product(*(range(0, n, tile) for n in image.shape)):
        piece = image[y : y + tile, x : x + tile]
        if found := otsu(piece.ravel().tolist()):
            mask[y : y + tile, x : x + tile] = piece <= float(found[0])
    return mask


def eikvil(image, tile=3, window=15, contrast=30):
    g, mask, memory = Mirrored(image), np.zeros(image.shape, bool), None
    for number, y in enumerate(range(0, image.shape[0], tile)):
        for x in range(0, image.shape[1], tile)[:: -1 if number % 2 else 1]:
            here, margin = np.s_[y : y + tile, x : x + tile], (window - tile) // 2
            seen = g.square(y - margin, x - margin, window)
            found = otsu(seen)
            if found and found[2] - found[1] >= contrast:
                mask[here], memory = image[here] <= float(found[0]), found[1:]
            elif memory:
                mask[here] = abs(mean(seen) - memory[0]) < abs(mean(seen) - memory[1])
    return mask


def wolf(image, window=15, k=0.5):
    g = Mirrored(image)
    s = g.each(lambda y, x: deviation(g.window(y, x, window)))
    darkest, largest = min(map(min, g.rows)), s.max()

    def rule(y, x):
        m = mean(g.window(y, x, window))
        return g.at(y, x) <= m - k * (1 - s[y, x] / largest) * (m - darkest)

    return g.each(rule)


def phansalkar(image, window=15, k=0.25, r=127.5, p=2, q=10, white=255):
    g = Mirrored(image)

    def rule(y, x):
        seen = g.window(y, x, window)
        m, s = mean(seen), deviation(seen)
        return g.at(y, x) <= m * (1 + p * math.exp(-q * m / white) + k * (s / r - 1))

    return g.each(rule)


def hysteresis(image, weak, strong):
    height, width = image.shape
    mask = np.zeros(image.shape, bool)
    waiting = [(y, x) for y in range(height) for x in range(width) if image[y, x] <= strong]
    while waiting:
        y, x = waiting.pop()
        if 0 <= y < height and 0 <= x < width and not mask[y, x] and image[y, x] <= weak:
            mask[y, x] = True
            waiting += [(y - 1, x), (y + 1, x), (y, x - 1), (y, x + 1)]
    return mask
