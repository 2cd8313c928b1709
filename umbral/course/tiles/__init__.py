"""Lesson 08b: tiled Otsu, and the method of Eikvil."""
