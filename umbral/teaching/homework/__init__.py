"""What the homework notebooks check and mark with. It holds no hidden case."""

from umbral.teaching.homework.by_hand import check_table
from umbral.teaching.homework.checks import Marks, practice, teacher_seed, widgets_in
from umbral.teaching.homework.keyer import RUBRIC, mark_keyer
from umbral.teaching.homework.own_work import KEYER_PARTS

__all__ = [
    "KEYER_PARTS",
    "RUBRIC",
    "Marks",
    "check_table",
    "mark_keyer",
    "practice",
    "teacher_seed",
    "widgets_in",
]
