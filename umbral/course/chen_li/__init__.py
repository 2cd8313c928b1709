"""Lesson 04: the Chen–Li criterion."""
