"""Lesson 01: images, masks and histograms."""
