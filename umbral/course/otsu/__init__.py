"""Lesson 02: Otsu's method, derived."""
