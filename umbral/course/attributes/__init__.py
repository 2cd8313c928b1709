"""Lesson 07b: the percentile, and the methods of Tsai, Huang and Rényi."""
