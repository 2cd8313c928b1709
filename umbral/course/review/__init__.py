"""Lesson 19: the review."""
