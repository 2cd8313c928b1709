"""A published table of ten thresholds, and the histogram that it appears to describe.

D. W. Robledo Cruz's lecture notes (Cinvestav Tamaulipas) tabulate ten methods on a picture that
they do not name. Their figures match the classic "Lena" test image, whose counts these are.
"""

from types import MappingProxyType

from umbral.core.histogram import Histogram

PUBLISHED_THRESHOLDS = MappingProxyType(
    {
        "prewitt_minimum": 75,
        "prewitt_intermodes": 98,
        "rosenfeld": 114,
        "tsai": 126,
        "kapur": 122,
        "otsu": 117,
        "ridler": 116,
        "kittler": 65,
        "kittler_iterative": 63,
        "ramesh": 128,
    }
)

_COUNTS = """
0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 6 20 29 59 97 137 181 220 301 421 500 612
760 940 1062 1254 1443 1646 1761 1882 1998 2094 2018 2105 2086 2029 1979 1808 1731 1668 1578
1469 1278 1236 1220 1004 929 976 880 890 792 798 769 780 852 819 833 784 884 906 866 854 948 973
906 911 868 934 932 967 1009 1015 1064 1133 1125 1186 1217 1325 1401 1536 1621 1806 1872 2085
1895 1933 1960 1831 1761 1729 1614 1503 1437 1363 1362 1348 1344 1449 1362 1352 1388 1448 1563
1575 1604 1780 1814 1893 2035 2138 2302 2321 2371 2520 2303 2303 2255 2074 1997 1816 1936 1903
2025 2141 2257 2306 2324 2449 2461 2406 2236 2319 2288 2181 2272 2319 2390 2594 2687 2745 2701
2556 2410 2261 2041 1852 1780 1615 1473 1425 1353 1233 1254 1195 1170 1208 1345 1264 1231 1156
1186 1225 1085 946 904 821 785 688 609 630 644 679 634 663 739 795 830 941 905 978 918 911 842
823 869 902 834 886 908 970 977 1065 1042 1069 956 982 955 864 697 544 491 393 381 284 230 234
194 188 126 77 74 59 51 22 19 9 7 6 8 1 0 0 1 0 0 0 2 0 1 1 0 0 0 0 0 0 0 0 0 0
"""


def published_histogram() -> Histogram:
    """The histogram on which to compare our methods with `PUBLISHED_THRESHOLDS`.

    Examples
    --------
    >>> published_histogram()
    <Histogram: 262,144 counted at 256 levels from 0 to 255>
    """
    return Histogram([int(count) for count in _COUNTS.split()])
