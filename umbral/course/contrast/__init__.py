"""Lesson 10: the methods of Wellner, White and Bernsen."""
