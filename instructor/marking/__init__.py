"""The steps of ``grade.py``, one to a module."""


class Refusal(Exception):
    """Something that the teacher must mend first. Its message says what, and how."""
