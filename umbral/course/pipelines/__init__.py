"""Lesson 12b: the methods of Parker and Yasuda."""
