"""Lab 1: how many nuclei, and how large?"""
