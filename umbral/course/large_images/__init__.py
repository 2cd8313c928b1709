"""Lesson 15: images that do not fit in memory."""
