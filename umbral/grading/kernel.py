"""Run a notebook so that a fatal cell costs that cell alone."""

import logging
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL
from typing import Any, cast

import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output

from umbral.grading.assignment import is_graded
from umbral.grading.languages import METADATA_KEY
from umbral.grading.workdir import GUARD, workdir
from umbral.messages import VARIABLE, language
from umbral.teaching.homework.outcomes import RESULT_TYPE

MAX_OUTPUTS, MAX_CHARACTERS = 200, 20_000
FAIR_SHARE = 0.25  # Of a processor.
QUIET = logging.Logger("kernels", logging.CRITICAL)  # Whatever matters ends up in the notes.
interrupted = threading.Event()  # Set it to end every kernel, in whichever thread.


@dataclass(frozen=True)
class Limits:
    timeout: int = 90  # Seconds for a cell.
    memory: int = 2048  # Megabytes for a notebook.


def execute(
    notebook: NotebookNode, files: dict[str, bytes], seed: bytes, limits: Limits
) -> NotebookNode:
    """Run a notebook in place, in a temporary folder with `files`.

    A cell that does not finish gets the metadata ``stopped``: "time", "memory" or "crash", or
    "starved" if it ran out of time with so little of a processor that the limit was no fair test.
    If that ends the kernel, a new one rebuilds the student's definitions and goes on.
    """
    with workdir(files, seed) as (folder, variables):
        cells = notebook.cells
        variables[VARIABLE] = notebook.metadata.get(METADATA_KEY, language())
        while (fatal := _Kernel(cells, folder, variables, limits).run()) is not None:
            # Checks that have run keep their results, and a slow cell gets no second turn.
            earlier = [c for c in cells[:fatal] if not is_graded(c) and "stopped" not in c.metadata]
            cells = earlier + cells[fatal + 1 :]
    return notebook


class _Kernel(NotebookClient):
    def __init__(
        self, cells: list[NotebookNode], folder: Path, variables: dict[str, str], limits: Limits
    ) -> None:
        super().__init__(
            NotebookNode(cells=cells, metadata=NotebookNode()),
            kernel_name="python3",
            timeout=limits.timeout,
            interrupt_on_timeout=True,
            error_on_timeout={"ename": "CellTimeoutError", "evalue": "", "traceback": []},
            raise_on_iopub_timeout=True,
            allow_errors=True,
            skip_cells_with_tag="practice",
            shutdown_kernel="immediate",
            record_timing=False,
            store_widget_state=False,
            extra_arguments=list(GUARD),
            log=QUIET,
        )
        self.folder, self.variables, self.limits = folder, variables, limits
        self.running: int | None = None
        self.too_large, self.finished = False, threading.Event()

    def run(self) -> int | None:
        """Run the cells. If one of them ends the kernel, say why there and return its place."""
        try:
            with self.setup_kernel():
                for place, cell in enumerate(self.nb.cells):
                    self.running = place
                    self.started = time.monotonic(), _processor_seconds(self.kernel)
                    self.execute_cell(cell, place)
        except (DeadKernelError, CellTimeoutError) as error:
            # A kernel that never started, or that the teacher stopped, is not the student's fault.
            if self.running is None or interrupted.is_set():
                raise
            how = "crash" if isinstance(error, DeadKernelError) else "time"
            self.nb.cells[self.running].metadata.stopped = "memory" if self.too_large else how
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
        super().start_new_kernel(cwd=str(self.folder), env=self.variables, stderr=DEVNULL)
        self.kernel = kernel = psutil.Process(cast(Any, self.km).provisioner.pid)
        threading.Thread(target=self._watch, args=(kernel, self.finished), daemon=True).start()

    def _watch(self, kernel: psutil.Process, finished: threading.Event) -> None:
        with suppress(psutil.Error):
            family, turn = [kernel], 0
            while not finished.wait(0.05):
                if (turn := turn + 1) % 20 == 0:  # On Windows the real kernel is a child.
                    family = [kernel, *kernel.children(recursive=True)]
                self.too_large = sum(map(_resident, family)) > self.limits.memory * 2**20
                if self.too_large or interrupted.is_set():
                    for process in family:
                        process.kill()
                    return

    def output(self, outs: list[NotebookNode], msg: Any, display_id: Any, cell_index: int) -> Any:
        """Keep the start of endless printing, which would otherwise fill the grader's memory."""
        is_result = RESULT_TYPE in msg["content"].get("data", {})
        is_needed = is_result or msg["msg_type"] in ("error", "execute_result")
        if len(outs) >= MAX_OUTPUTS and not is_needed:
            return None
        if msg["msg_type"] == "stream":
            msg["content"]["text"] = msg["content"]["text"][:MAX_CHARACTERS]
        return super().output(outs, msg, display_id, cell_index)

    def on_cell_executed(self, cell: Any, execute_reply: Any, **_: Any) -> None:
        reply = execute_reply["content"]
        # exit() ends the kernel only after its cell is over, so the next cell would be blamed.
        if any(payload.get("source") == "ask_exit" for payload in reply.get("payload", [])):
            raise DeadKernelError("The cell called exit()")
        if reply.get("ename") == "CellTimeoutError":
            clock, worked = self.started
            share = (_processor_seconds(self.kernel) - worked) / (time.monotonic() - clock)
            cell.metadata.stopped = "starved" if share < FAIR_SHARE else "time"
        elif reply["status"] == "error" and all(o.output_type != "error" for o in cell.outputs):
            # A notebook can switch tracebacks off.
            error = {key: reply[key] for key in ("ename", "evalue", "traceback")}
            cell.outputs.append(new_output("error", **error))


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
