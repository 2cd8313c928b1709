"""Chroma key: find the screen, cut the subject from it, and lay it over a new background."""
