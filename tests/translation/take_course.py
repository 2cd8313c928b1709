"""Run lessons in UMBRAL_LANGUAGE, with their solutions: ``take_course.py [STEM...]``.

It is a program, because a lesson's hints take their language when they are first imported.
"""

import re
import sys
import warnings
from itertools import pairwise

import matplotlib.pyplot as plt
import nbformat
from lesson_tools import NOTEBOOKS, exercise_number, run

from umbral.course.outline import OUTLINE
from umbral.messages import language
from umbral.translation.pages import notebook_page


def take(path):
    namespace = {"__name__": "lesson", "print": lambda *_, **__: None}
    notebook = notebook_page(nbformat.read(NOTEBOOKS / path, 4), path, language())
    for cell, following in pairwise(notebook.cells):
        if name := exercise_number(cell):
            assert run(cell.source, dict(namespace)).status == "untried", name
            folded = following.source.partition("</details>")[0]
            verdict = run("\n".join(re.findall(r"(?s)```python\n(.*?)```", folded)), namespace)
            assert verdict.status == "right", (name, verdict)
        elif cell.cell_type == "code":
            run(cell.source, namespace)
        plt.close("all")


if __name__ == "__main__":
    plt.switch_backend("agg")
    warnings.simplefilter("ignore")
    for lesson in OUTLINE:
        if not sys.argv[1:] or lesson.stem in sys.argv[1:]:
            print(lesson.stem, flush=True)
            take(f"{lesson.stem}.ipynb")
