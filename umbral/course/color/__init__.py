"""Lesson 15c: thresholding color images."""
