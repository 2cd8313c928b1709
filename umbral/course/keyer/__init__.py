"""Lesson 16: chroma key."""
