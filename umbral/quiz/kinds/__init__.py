"""The generators. Importing this registers them all."""

from umbral.quiz.kinds import (
    diagnosis,
    global_methods,
    histograms,
    keying,
    local_methods,
    masks,
    otsu,
    scores,
)

__all__ = [
    "diagnosis",
    "global_methods",
    "histograms",
    "keying",
    "local_methods",
    "masks",
    "otsu",
    "scores",
]
