"""Lesson 10: the median's limit, White's bias, and Bernsen's two tests."""

from umbral.teaching.checking import Answer, Function

EXERCISES = {
    "10.1": Answer(
        7,
        "Sort the 15 columns of the window from dark to bright. Which of them is the median?",
        [
            (8, "With 8 columns of ink, the 8th darkest of 15 is ink. Is ink 15% darker than ink?"),
            (7.5, "That is half the window. A stroke is a whole number of pixels wide."),
            (14, "The median gives way much sooner: as soon as ink is the majority."),
            (15, "The median gives way much sooner: as soon as ink is the majority."),
        ],
        "So the median needs a window more than twice as wide as the stroke.",
    ),
    "10.2": Answer(
        80,
        "White's threshold is m / bias. What share of m is that, and what share is missing?",
        [
            (20, "The threshold is 20% of the mean. Wellner's percent says how far under it lies."),
            (0.8, "Right as a fraction. Wellner's parameter is a percentage."),
            (400, "The mean is 400% above the pixel. Measure from the mean, not from the pixel."),
        ],
        "Hardly any ink is that dark.",
        tolerance=0.01,
    ),
    "10.3": Function(
        lambda pixel, low, high, contrast: high - low >= contrast and pixel <= (high + low) / 2,
        [
            (50, 50, 200, 60),
            (197, 197, 203, 60),
            (190, 50, 200, 60),
            (100, 100, 160, 60),
            (125, 50, 200, 60),
            (20, 20, 50, 15),
        ],
        "An object pixel needs both: a range of at least `contrast`, and I ≤ the halfway level.",
        [
            (
                lambda i, low, high, c: high - low < c and i <= (high + low) / 2,
                "Which windows does this version agree to split: the busy ones or the flat ones?",
            ),
            (
                lambda i, low, high, c: high - low > c and i <= (high + low) / 2,
                "Nearly. A range of exactly `contrast` is enough.",
            ),
        ],
    ),
    "10.4": Answer(
        224,
        "Take a pixel near the speck: what are its window's min, max and T? How many are so near?",
        [
            (0, "The speck is bright, but it raises the maximum of every window that holds it."),
            (1, "The speck lies above T. Look at the ordinary paper whose window holds the speck."),
            (225, "Nearly. One pixel of that square is not in the darker half of the range."),
        ],
        "One bad pixel spoils a whole window's worth.",
    ),
}
