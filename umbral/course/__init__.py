"""One folder for each lesson and lab, with all that it owns besides its notebook.

``exercises.py``  ``EXERCISES``: each exercise's name and judge, in the order of the notebook
``answers.py``    ``WRONG`` and ``RIGHT``: known answers, which the tests try on the judges
``figures.py``    Drawings that are only decoration, if the lesson has any

The modules beside those folders list the lessons, and put them in a student's hands.
"""
