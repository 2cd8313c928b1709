"""Quizzes that differ for each student. A kind of question is a small generator, in `kinds`.

`umbral quiz` writes them for `moodle`, `canvas` and `paper`. `practice` asks them in a notebook.
"""

from umbral.quiz.practicing import practice

__all__ = ["practice"]
