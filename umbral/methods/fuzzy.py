"""Huang's method, in which a level belongs to its class only to a degree.

Moving the threshold moves both class means, and so changes every level's membership. No running
sum gives the whole curve, and trying each of 65,536 thresholds on each of 65,536 levels would
take minutes. So the search bounds whole runs of thresholds, and drops those that cannot win.
"""

import heapq
import math
from typing import Any

import numpy as np

from umbral.core.counting import Source, as_histogram
from umbral.core.histogram import TIE, Curve, Histogram
from umbral.core.pixels import Floats
from umbral.methods.decorators import global_method


def entropy(distance: Floats) -> Floats:
    """−u·log u − (1 − u)·log(1 − u), for the membership u = 1/(1 + |distance|)."""
    d = np.abs(distance)
    return np.log1p(d) - d / (1 + d) * np.log(np.maximum(d, 1e-300))


class Splits:
    """The ways to split a histogram. Split j makes its first j + 1 occupied levels dark."""

    def __init__(self, h: Histogram) -> None:
        occupied = np.flatnonzero(h.counts)
        levels = h.levels[occupied].astype(np.float64)
        self.x = (levels - levels[0]) / (levels[-1] - levels[0])  # Distances are in units of C.
        self.shares = h.counts[occupied] / h.total
        self.mu, self.nu = (c.mean[:-1] for c in Histogram(h.counts[occupied], self.x).classes())
        self.count = len(occupied) - 1
        self._of_level = np.where(h.candidates, np.cumsum(h.counts > 0) - 1, self.count)

    def fuzziness(self, j: int) -> float:
        """The mean entropy of the pixels, each measured from the mean of its own class."""
        dark, bright = slice(j + 1), slice(j + 1, None)
        return self._total(dark, self.mu[j]) + self._total(bright, self.nu[j])

    def bound(self, first: int, last: int) -> float:
        """A fuzziness that no split from `first` to `last` goes below."""
        if first == last:
            return self.fuzziness(first)
        mu, nu = self.mu[first : last + 1], self.nu[first : last + 1]
        dark, either, bright = slice(first + 1), slice(first + 1, last + 1), slice(last + 1, None)
        # The levels that change sides within the run are at least this far from either mean.
        x, shares = self.x[either], self.shares[either]
        if_dark, if_bright = (shares * entropy(x - x.clip(m[0], m[-1])) for m in (mu, nu))
        changing = if_bright.sum() + np.append(0, np.cumsum(if_dark - if_bright))
        return float(np.min(self._floor(dark, mu) + changing + self._floor(bright, nu)))

    def curve(self, values: dict[int, float]) -> Curve:
        """Give each threshold the value of the split that it makes, or NaN if that has none."""
        known = np.full(self.count + 1, math.nan)
        known[list(values)] = list(values.values())
        return known[self._of_level]

    def _total(self, levels: slice, mean: float) -> float:
        return float(np.sum(self.shares[levels] * entropy(self.x[levels] - mean)))

    def _floor(self, levels: slice, means: Floats) -> Floats:
        """A floor for the total entropy of `levels`, about each of some increasing `means`.

        Leave out the levels that lie among the means. The rest's entropy is concave in the mean,
        so it stays above the straight line between its two ends.
        """
        x, ends = self.x[levels], means[[0, -1]]
        outside = self.shares[levels] * ((x <= ends[0]) | (x >= ends[1]))
        return np.interp(means, ends, [np.sum(outside * entropy(x - end)) for end in ends])


def fuzziness(h: Histogram, most: int = 512) -> Curve:
    """Huang's criterion for every threshold, or at `most` splits evenly spread, and NaN between."""
    splits = Splits(h)
    chosen = np.linspace(0, splits.count - 1, min(most, splits.count)).round().astype(int)
    return splits.curve({j: splits.fuzziness(j) for j in chosen})


@global_method()
def threshold_huang(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Huang: make each pixel's membership of its class as little fuzzy as possible.

    A level i belongs by u = 1/(1 + |i − class mean|/C), where C is the highest occupied level
    minus the lowest. The threshold minimizes Σ h·(−u·log u − (1 − u)·log(1 − u)), exactly.

    Origin: Huang and Wang, "Image thresholding by minimizing the measures of fuzziness" (1995).

    Examples
    --------
    >>> threshold_huang(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    3.0
    """
    h = as_histogram(source, bins, mask)
    splits = Splits(h)
    runs = [(0.0, 0, splits.count - 1)]  # A heap: the run with the lowest bound comes first.
    best: dict[int, float] = {}
    limit = math.inf
    while runs and runs[0][0] <= limit:
        first, last = heapq.heappop(runs)[1:]
        if first == last:
            best[first] = splits.fuzziness(first)
            limit = min(limit, best[first] * (1 + 10 * TIE))  # Go on, to find any that tie.
        else:
            middle = (first + last) // 2
            for half in ((first, middle), (middle + 1, last)):
                heapq.heappush(runs, (splits.bound(*half), *half))
    return h.best(-splits.curve(best))
