"""Lesson 17: the chroma-key homework."""
