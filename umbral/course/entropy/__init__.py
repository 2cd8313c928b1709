"""Lesson 07: the entropy methods of Kapur, Yen and Li."""
