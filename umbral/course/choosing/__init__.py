"""Lesson 13: choosing a method, and testing the choice."""
