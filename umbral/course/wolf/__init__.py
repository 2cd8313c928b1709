"""Lesson 09b: the methods of Wolf and Phansalkar, and the integral image."""
