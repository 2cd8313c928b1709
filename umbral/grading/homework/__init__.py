"""The three assignments, with their solutions. `umbral lab` copies none of this to students.

``NAME.txt`` is a template (see `umbral.grading.templates`), and ``NAME.py`` gives its values:
``public()`` those of everybody's copy, and ``draw(dice)`` those of one class's edition.

An edition changes numbers, or picks among rules that take the same code to write, so that every
seed is as hard as every other. Classes have handed out what their seeds drew, so keep the draws
and their order, and add new ones last.
"""
