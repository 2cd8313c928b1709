"""What a hidden check tells the grader. It is data, so that nothing reads printed text."""

import os
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Literal

SEED_VARIABLE = "UMBRAL_TEACHER_SEED"
RESULT_TYPE = "application/vnd.umbral.marks+json"

Status = Literal["passed", "wrong", "untried", "error", "library"]


@dataclass
class Outcome:
    """How one named check went."""

    name: str = ""
    status: Status = "passed"
    feedback: str = ""  # Every student sees it, so it gives away no hidden case.
    detail: str = ""  # The teacher sees it, and the student once the teacher reveals the cases.
    error: str = ""  # The name of the exception, if there was one.
    undefined: str = ""  # The name that a NameError was about.

    @property
    def passed(self) -> bool:
        return self.status == "passed"


def publish(earned: float, outcomes: Iterable[Outcome], table: str = "") -> None:
    """Put a part's result among its cell's outputs, if a grader is running the notebook.

    The last result of a cell counts. `table` is lines that every student may see.
    """
    if SEED_VARIABLE not in os.environ:
        return
    from IPython.core.getipython import get_ipython

    if shell := get_ipython():
        result = {"earned": earned, "outcomes": list(map(asdict, outcomes)), "table": table}
        shell.display_pub.publish({RESULT_TYPE: result})
