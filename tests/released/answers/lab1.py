from umbral.course.nuclei import answers

NAMES = [
    "clump",
    "find_mask",
    "flatten",
    "split",
    "segment",
    "test",
    "hot_pixel",
    "areas",
    "any_lens",
    "conclusion",
]
WRONG = {f"L1.{n}": answers.WRONG[name] for n, name in enumerate(NAMES, 1)}
RIGHT = {f"L1.{n}": answers.RIGHT[name] for n, name in enumerate(NAMES, 1)}
