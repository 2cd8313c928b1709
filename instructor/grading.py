"""Run a submission so that a cell which kills or hangs the kernel costs that cell alone.

nbgrader by itself interrupts a slow cell and goes on, but gives no marks at all to a notebook
whose kernel dies or ignores the interrupt.
"""

import os
from pathlib import Path
from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute
from nbgrader.utils import is_grade

from umbral.teaching.homework.checks import SEED_VARIABLE

SEED_FILE = Path(__file__).with_name("seed.txt")


def set_seed(**_: Any) -> None:
    """Hand the teacher's secret to the kernels, or stop before anything is marked without one."""
    # Read as bytes, because a Windows shell may have written the file as UTF-16.
    secret = SEED_FILE.read_bytes().strip() if SEED_FILE.is_file() else b""
    if not secret:
        raise SystemExit(f"Write a secret number or phrase in {SEED_FILE}, then grade again.")
    os.environ[SEED_VARIABLE] = secret.hex()


class ExecuteEveryPart(Execute):
    """After a fatal cell, start a new kernel, rebuild the student's definitions, and go on."""

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        cells = nb.cells
        while True:
            self.running: int | None = None
            try:
                super().preprocess(NotebookNode({**nb, "cells": cells}), resources)
                return nb, resources
            except (DeadKernelError, CellTimeoutError) as error:
                if self.running is None:  # the kernel never started: no fault of the student's
                    raise
                how = "crashed" if isinstance(error, DeadKernelError) else "never ended"
                message = f"This cell {how}. The rest of the notebook ran without it."
                self.log.warning("A cell %s; going on in a new kernel", how)
                failure = new_output("error", ename="Stopped", evalue=message, traceback=[message])
                cells[self.running].outputs = [failure]
                # Checks that have already run keep their results, and need not run again.
                earlier = [cell for cell in cells[: self.running] if not is_grade(cell)]
                cells = earlier + cells[self.running + 1 :]

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        self.running = index
        cell, resources = super().preprocess_cell(cell, resources, index)
        # nbgrader gives zero to a check that writes to stderr, even a mere warning.
        for output in cell.get("outputs", []):
            if output.output_type == "stream":
                output.name = "stdout"
        return cell, resources

    def on_cell_executed(self, **kwargs: Any) -> None:
        # exit() ends the kernel only after its cell is over, so the next cell would be blamed.
        payloads = kwargs["execute_reply"]["content"].get("payload", [])
        if any(payload.get("source") == "ask_exit" for payload in payloads):
            raise DeadKernelError("The cell called exit()")
        super().on_cell_executed(**kwargs)
