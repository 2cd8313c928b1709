"""Figures and widgets that belong to a single lesson: one module a lesson."""
