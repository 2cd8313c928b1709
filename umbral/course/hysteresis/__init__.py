"""Lesson 11: connected components and hysteresis."""
