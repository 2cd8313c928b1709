"""`check`: judge an answer, and remember it."""

import sys
from collections.abc import Iterator
from typing import Any

from umbral.messages import _
from umbral.teaching import progress_file
from umbral.teaching.checking.languages import judged
from umbral.teaching.checking.lookup import find_judge
from umbral.teaching.checking.verdicts import Exercise, Verdict, is_blank


def check(exercise: str, answer: Any, judge: Exercise | None = None) -> Verdict:
    """Check your answer to an exercise, such as ``check("otsu.class_means", means)``.

    A teacher's own exercise has a name of their choice, and brings its `judge`.
    """
    exercise = str(exercise)
    judge = find_judge(exercise) if judge is None else judge
    if isinstance(answer, Iterator):
        answer = list(answer)
    if is_blank(answer):
        text = _("Put your answer in place of the dots, then run this cell again.")
        verdict = Verdict("untried", text)
    else:
        verdict = judged(judge, answer, exercise.partition(".")[0])
    if not isinstance(verdict, Verdict):
        text = _("A judge must return a Verdict, and this one returned {value}.")
        raise TypeError(text.format(value=repr(verdict)))
    if verdict.status == "untried":
        return _with_earlier_answer(exercise, verdict)
    progress_file.remember(exercise, verdict.status == "right", _running_cell())
    return verdict


def _with_earlier_answer(exercise: str, verdict: Verdict) -> Verdict:
    """Give back an answer that was checked, but is not in the notebook any more."""
    tries = [e for e in progress_file.history() if e.exercise == exercise and e.code]
    if not tries or tries[-1].code == _running_cell():
        return verdict
    return Verdict(verdict.status, verdict.message, earlier=tries[-1].code)


def _running_cell() -> str:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return str(shell.history_manager.input_hist_raw[-1]) if shell else ""
