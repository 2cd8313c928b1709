"""The teacher's program: `umbral class`, `umbral grade` and `umbral progress`.

`pipeline.grade` shows the steps of marking in order, and each step has a module.
"""


class GradingError(Exception):
    """Something that the teacher must mend first. Its message says what, and how."""
