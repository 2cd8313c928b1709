"""Run a submission in a room of its own, so that a fatal cell costs that cell alone.

nbgrader by itself interrupts a slow cell and goes on, but gives no marks at all to a notebook
whose kernel dies or ignores the interrupt.
"""

import threading
import time
from contextlib import suppress
from subprocess import DEVNULL
from typing import Any, cast

import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute
from nbgrader.utils import is_grade
from traitlets import Integer

from marking import Refusal
from marking.course import secret
from marking.room import GUARD, private_room

MAX_OUTPUTS, MAX_CHARACTERS = 200, 20_000
interrupted = threading.Event()  # Set it to end every kernel, in whichever thread.


def set_seed(**_: Any) -> None:
    """Stop nbgrader before anything is marked without the teacher's secret."""
    try:
        secret()
    except Refusal as refusal:
        raise SystemExit(str(refusal)) from None


class ExecuteEveryPart(Execute):
    """After a fatal cell, start a new kernel, rebuild the student's definitions, and go on."""

    memory = Integer(2048, help="The megabytes that a notebook may use.").tag(config=True)

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        files = (resources or {}).get("metadata", {}).get("path")
        with private_room(files) as (self.folder, self.variables):
            cells = nb.cells
            while (fatal := self._run(nb, cells, resources)) is not None:
                # Checks that have run keep their results, and a slow cell gets no second turn.
                earlier = [c for c in cells[:fatal] if not is_grade(c) and not ran_out_of_time(c)]
                cells = earlier + cells[fatal + 1 :]
        return nb, resources

    def _run(self, nb: NotebookNode, cells: list[NotebookNode], resources: Any) -> int | None:
        """Run cells in a new kernel. If one of them ends it, say why there and return its place."""
        self.running: int | None = None
        self.too_large = False
        self.finished = threading.Event()
        try:
            super().preprocess(NotebookNode({**nb, "cells": cells}), resources)
        except (DeadKernelError, CellTimeoutError) as error:
            # A kernel that never started, or that the teacher stopped, is not the student's fault.
            if self.running is None or interrupted.is_set():
                raise
            how = "crashed" if isinstance(error, DeadKernelError) else "never ended"
            how = f"used more than {self.memory} MB of memory" if self.too_large else how
            self.log.warning("A cell %s; going on in a new kernel", how)
            message = f"This cell {how}. The rest of the notebook ran without it."
            failure = new_output("error", ename="Stopped", evalue=how, traceback=[message])
            cells[self.running].outputs = [failure]
            return self.running
        finally:
            self.finished.set()
        return None

    def create_kernel_manager(self) -> Any:
        """Use this very Python, whatever kernels the teacher has and the notebook names."""
        specs = KernelSpecManager(kernel_dirs=[])
        self.km = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs)
        return self.km

    def start_new_kernel(self, **_: Any) -> None:
        self.extra_arguments = list(GUARD)
        super().start_new_kernel(cwd=str(self.folder), env=self.variables, stderr=DEVNULL)
        self.kernel = kernel = psutil.Process(cast(Any, self.km.provisioner).pid)
        threading.Thread(target=self._watch, args=(kernel, self.finished), daemon=True).start()

    def _watch(self, kernel: psutil.Process, finished: threading.Event) -> None:
        with suppress(psutil.Error):
            family, turn = [kernel], 0
            while not finished.wait(0.05):
                if (turn := turn + 1) % 20 == 0:  # On Windows the real kernel is a child.
                    family = [kernel, *kernel.children(recursive=True)]
                self.too_large = sum(map(_resident, family)) > self.memory * 2**20
                if self.too_large or interrupted.is_set():
                    for process in family:
                        process.kill()
                    return

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        self.running = index
        start, worked = time.monotonic(), _processor_seconds(self.kernel)
        cell, resources = super().preprocess_cell(cell, resources, index)
        if ran_out_of_time(cell):
            share = (_processor_seconds(self.kernel) - worked) / (time.monotonic() - start)
            cell.metadata.starved = share < 0.25  # Then the limit was no fair test of the code.
        # nbgrader gives zero to a check that writes to stderr, even a mere warning.
        for output in cell.get("outputs", []):
            if output.output_type == "stream":
                output.name = "stdout"
        return cell, resources

    def output(self, outs: list[NotebookNode], msg: Any, display_id: Any, cell_index: int) -> Any:
        """Keep the start of endless printing, which would otherwise fill the grader's memory."""
        if len(outs) >= MAX_OUTPUTS and msg["msg_type"] not in ("error", "execute_result"):
            return None
        if msg["msg_type"] == "stream":
            msg["content"]["text"] = msg["content"]["text"][:MAX_CHARACTERS]
        return super().output(outs, msg, display_id, cell_index)

    def on_cell_executed(self, **kwargs: Any) -> None:
        # exit() ends the kernel only after its cell is over, so the next cell would be blamed.
        payloads = kwargs["execute_reply"]["content"].get("payload", [])
        if any(payload.get("source") == "ask_exit" for payload in payloads):
            raise DeadKernelError("The cell called exit()")
        super().on_cell_executed(**kwargs)


def _resident(process: psutil.Process) -> int:
    try:
        return process.memory_info().rss
    except psutil.Error:
        return 0


def _processor_seconds(kernel: psutil.Process) -> float:
    try:
        family = [kernel, *kernel.children()] if psutil.WINDOWS else [kernel]
        return sum(sum(process.cpu_times()[:2]) for process in family)
    except psutil.Error:
        return 0.0


def ran_out_of_time(cell: NotebookNode) -> bool:
    return any(output.get("ename") == "CellTimeoutError" for output in cell.get("outputs", []))
