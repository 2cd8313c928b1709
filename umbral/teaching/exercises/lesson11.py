"""Lesson 11: Parker's drops, and the steps of Yasuda's method."""

from umbral.teaching.checking import Answer, Function


def _step3(f: float, low: float, high: float, m: float, t2: float) -> float:
    return 255 if high - low < t2 or f >= m else 255 * (f - low) / (m - low)


EXERCISES = {
    "11.1": Answer(
        [0, -140, 0, 0, -140, 0],
        "For each pixel, subtract the brightest among itself and its left and right neighbors.",
        [
            (
                [0, -140, -140, -140, -140, 0],
                "Do the two middle pixels have any paper beside them?",
            ),
            ([0, 140, 0, 0, 140, 0], "Mind the sign: the pixel minus its brightest neighbor."),
        ],
        "The inside of the stroke looks exactly like paper.",
    ),
    "11.2": Function(
        lambda f, ring, t1: sum(ring) / 8 if max(ring) - min(ring) < t1 else f,
        [
            (209, [200, 202, 198, 200, 201, 199, 200, 200], 20),
            (60, [200, 200, 60, 200, 200, 200, 60, 200], 20),
            (90, [100, 120, 100, 100, 100, 100, 100, 100], 20),
            (0, [10, 40, 10, 40, 10, 40, 10, 40], 50),
        ],
        "Give the mean of the 8 neighbors if their range is under t1, and the pixel otherwise.",
        [
            (
                lambda f, ring, t1: f if max(ring) - min(ring) < t1 else sum(ring) / 8,
                "This keeps the noise on flat paper, and blurs the edges of the strokes.",
            ),
            (
                lambda f, ring, t1: sum(ring) / 8 if max(ring) - min(ring) <= t1 else f,
                "Nearly. A range of exactly t1 is not under t1.",
            ),
        ],
    ),
    "11.3": Function(
        _step3,
        [
            (100, 40, 220, 160, 50),
            (200, 40, 220, 160, 50),
            (195, 190, 210, 200, 50),
            (110, 100, 150, 130, 50),
            (80, 80, 80, 80, 50),
        ],
        "Two separate reasons give 255. Otherwise the minimum goes to 0, and the mean to 255.",
        [
            (
                lambda f, low, high, m, t2: (
                    255 if high - low < t2 and f >= m else 255 * (f - low) / (m - low)
                ),
                'Either reason alone is enough for 255. Some notes misprint this "or" as "and".',
            ),
            (
                lambda f, low, high, m, t2: (
                    255 if high - low < t2 or f >= m else 255 * (f - low) / (high - low)
                ),
                "It is the window's mean that goes to 255, not its maximum.",
            ),
        ],
        tolerance=1e-6,
    ),
    "11.4": Answer(
        5,
        "A pixel is object if any pixel of its 3 × 3 block is dark. Whose blocks touch the stroke?",
        [
            (3, "The pixels next to the stroke have a dark pixel in their blocks too."),
            (4, "The stroke has two sides."),
            (1, "The minimum needs just one dark pixel in the block, not all nine."),
        ],
        "Two pixels more, whatever the stroke's width.",
    ),
}
