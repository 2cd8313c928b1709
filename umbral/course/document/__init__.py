"""Lesson 14: the document recipe, written out."""
