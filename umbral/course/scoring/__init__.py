"""Lesson 03b: scoring a mask against the ground truth."""
