"""Lesson 11b: cleaning a mask, and measuring its objects."""
