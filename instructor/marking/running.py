"""Run the attempts with nbgrader, several at a time, and none that has run before."""

import hashlib
import json
import logging
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.preprocessors import LimitOutput

import umbral.teaching.homework
from grading import ExecuteEveryPart, interrupted
from marking import Refusal
from marking.attempts import Attempt, HandIn
from marking.course import secret
from marking.scoring import Score, read_score
from marking.sheets import figure, save

QUIET = logging.Logger("kernels", logging.CRITICAL)  # Whatever matters ends up in the notes.


@cache
def _marking_code() -> str:
    folder = Path(umbral.teaching.homework.__file__).parent
    return "".join(path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.py")))


@dataclass
class Runner:
    """Keeps each notebook that has run in `folder`, under a digest of all that decides its mark."""

    folder: Path
    timeout: int
    memory: int
    jobs: int
    again: bool = False

    def run_all(self, hand_ins: list[HandIn]) -> None:
        waiting = []
        for hand_in in hand_ins:
            for attempt in hand_in.attempts:
                kept = self._path(hand_in, attempt)
                if kept.exists() and not self.again:
                    self._take(attempt, nbformat.read(kept, 4))
                else:
                    waiting.append((hand_in, attempt))
        done = sum(len(hand_in.attempts) for hand_in in hand_ins) - len(waiting)
        print(f"Notebooks to run: {len(waiting)}. Marked before: {done}.", flush=True)
        with ThreadPoolExecutor(self.jobs) as pool:
            try:
                futures = {pool.submit(self._run, *pair): pair for pair in waiting}
                for count, future in enumerate(as_completed(futures), 1):
                    future.result()
                    hand_in, attempt = futures[future]
                    mark = "no mark" if attempt.score.obstacles else figure(attempt.score.earned)
                    name = "".join(filter(str.isprintable, hand_in.student.name))
                    print(f"[{count}/{len(waiting)}] {name}: {mark}", flush=True)
            except BaseException:
                interrupted.set()
                pool.shutdown(cancel_futures=True)
                raise

    def _path(self, hand_in: HandIn, attempt: Attempt) -> Path:
        cells = [[c.cell_type, c.source, c.metadata] for c in attempt.work.notebook.cells]
        files = {name: hashlib.sha256(data).hexdigest() for name, data in attempt.beside.items()}
        setting = [secret().hex(), self.timeout, self.memory, _marking_code()]
        digest = hashlib.sha256(json.dumps([cells, files, setting], sort_keys=True).encode())
        return self.folder / f"{hand_in.student.id}-{digest.hexdigest()[:12]}.ipynb"

    def _take(self, attempt: Attempt, executed: NotebookNode) -> None:
        attempt.work.notebook = executed
        attempt.score = read_score(executed, attempt.assignment)

    def _run(self, hand_in: HandIn, attempt: Attempt) -> None:
        kept = self._path(hand_in, attempt)
        try:
            try:
                executed = self._execute(attempt)
            except RuntimeError:  # Two kernels that start together may pick the same port.
                executed = self._execute(attempt)
            self._take(attempt, executed)
        except Refusal:
            raise
        except Exception as error:  # One notebook must never stop the class's marking.
            cause = f"{type(error).__name__}: {str(error)[:200]}"
            attempt.score = Score(obstacles=[f"the notebook could not be run ({cause})"])
        if not attempt.score.obstacles:  # The teacher may remove an obstacle before the next run.
            save(kept, nbformat.writes(attempt.work.notebook).encode(errors="replace"))

    def _execute(self, attempt: Attempt) -> NotebookNode:
        if interrupted.is_set():
            raise KeyboardInterrupt
        with tempfile.TemporaryDirectory(prefix="umbral-") as folder:
            for name, data in attempt.beside.items():
                path = Path(folder, name).resolve()
                if path.is_relative_to(Path(folder).resolve()):  # "C:" is a name on Linux only.
                    try:
                        path.parent.mkdir(parents=True, exist_ok=True)
                        path.write_bytes(data)
                    except (OSError, ValueError):  # If the notebook needs it, the notes will say.
                        continue
            execute = ExecuteEveryPart(
                timeout=self.timeout,
                memory=self.memory,
                skip_cells_with_tag="practice",
                shutdown_kernel="immediate",
                record_timing=False,
                store_widget_state=False,
                log=QUIET,
            )
            notebook, _ = execute.preprocess(attempt.work.notebook, {"metadata": {"path": folder}})
        return LimitOutput().preprocess(notebook, {})[0]
