"""Lesson 17's figures."""

from umbral.course.keyer_homework.figures import mistakes, regions, rubric, spoiled

__all__ = ["mistakes", "regions", "rubric", "spoiled"]
