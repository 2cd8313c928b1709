"""Lesson 15b: stacks and video."""
