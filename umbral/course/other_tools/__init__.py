"""Lesson 18: the conventions of scikit-image, OpenCV and Fiji."""
