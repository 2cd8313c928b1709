"""Lesson 13b: thresholding a model's output."""
