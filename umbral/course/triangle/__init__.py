"""Lesson 05: the valley of a histogram, and the triangle method."""
