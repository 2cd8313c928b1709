"""The cases and figures of the review."""

from umbral.course.review.figures import SHAPE, Scene, casebook, plate, scene

__all__ = ["SHAPE", "Scene", "casebook", "plate", "scene"]
