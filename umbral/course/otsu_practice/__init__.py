"""Lesson 03: Otsu's method in practice."""
