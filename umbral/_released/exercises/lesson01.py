"""Exercises of lesson 01."""

import numpy as np

from umbral.course.histograms import exercises as histograms
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Split,
    in_parts,
)

EXERCISES: dict[str, Exercise] = {
    "1.1": histograms.EXERCISES["ink_area"],
    "1.2": histograms.EXERCISES["fraction"],
    "1.3": histograms.EXERCISES["matching"],
    "1.4": Split(
        145,
        np.arange(40, 296),
        "Follow the brightest pixel that was background, of level 105. What is its level now?",
        [
            (105, "Every pixel has moved, so the old threshold would call more of them bright."),
            (65, "The levels went up, and the threshold must go with them."),
        ],
    ),
    "1.5": histograms.EXERCISES["smoothing"],
    "1.6": in_parts(
        stored=Answer(
            187,  # A power of 2.2 gives 186, and the exact sRGB curve 188.
            "The light is 0.5. Solve the formula for the level.",
            [
                (127.5, "It is the light that is halfway, not the level."),
                (55.5, "That raises to the power 2.2. From light to level, go the other way."),
                (0.73, "That is the level divided by 255."),
            ],
            tolerance=1.5,
        ),
        called=Choice("paper", {"ink": "Ink is the dark class, at or below t."}),
    ),
}
