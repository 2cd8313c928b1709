"""Lesson 05b: the shape methods of Rosenfeld and Ramesh."""
