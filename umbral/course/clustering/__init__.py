"""Lesson 06: isodata, Gaussian mixtures and minimum error thresholding."""
