"""Lesson 09: the methods of Niblack and Sauvola."""
