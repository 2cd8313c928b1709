"""Lesson 12: the black top-hat, and the methods of Palumbo and Kamel."""
