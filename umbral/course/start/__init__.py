"""Lesson 00: the explorer, notebooks, and the paths through the course."""
