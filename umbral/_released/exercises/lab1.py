"""Lab 1: how many nuclei, and how large?"""

from umbral.course.nuclei.exercises import EXERCISES as _PRESENT

EXERCISES = {
    "L1.1": _PRESENT["clump"],
    "L1.2": _PRESENT["find_mask"],
    "L1.3": _PRESENT["flatten"],
    "L1.4": _PRESENT["split"],
    "L1.5": _PRESENT["segment"],
    "L1.6": _PRESENT["test"],
    "L1.7": _PRESENT["hot_pixel"],
    "L1.8": _PRESENT["areas"],
    "L1.9": _PRESENT["any_lens"],
    "L1.10": _PRESENT["conclusion"],
}
