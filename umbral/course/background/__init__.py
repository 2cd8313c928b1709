"""Lesson 08: uneven illumination, windows and background correction."""
