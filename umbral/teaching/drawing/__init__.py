"""Figures and tables: the course's look, the parts of a figure, and the everyday calls."""
