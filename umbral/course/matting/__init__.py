"""Lesson 16b: a better key."""
