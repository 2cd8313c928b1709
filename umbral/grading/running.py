"""Run the attempts, several at a time, and none that has run before."""

import copy
import hashlib
import importlib.metadata
import json
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import astuple, dataclass, field
from pathlib import Path

import nbformat
from nbformat import NotebookNode

import umbral
from umbral.grading.attempts import Attempt, Submission
from umbral.grading.kernel import Limits, execute, interrupted
from umbral.grading.scoring import Score, read_score
from umbral.grading.tables import format_mark, printable, save
from umbral.messages import N_, _


def software_digest(package: Path = Path(umbral.__file__).parent) -> str:
    """A digest of what a notebook runs on: Python, every package, and each file of umbral's."""
    installed = sorted(f"{d.name} {d.version}" for d in importlib.metadata.distributions())
    digest = hashlib.sha256(json.dumps([sys.version, installed]).encode())
    for path in sorted(package.rglob("*")):
        if path.is_file() and not {"__pycache__", "notebooks"} & {*path.relative_to(package).parts}:
            digest.update(path.read_bytes())
    return digest.hexdigest()


def mark(attempt: Attempt, seed: bytes, limits: Limits) -> None:
    """Run an attempt, and give it its score."""
    for _try in range(2):  # Two kernels that start together may pick the same port.
        if interrupted.is_set():
            raise KeyboardInterrupt
        try:
            notebook = copy.deepcopy(attempt.work.notebook)
            _take(attempt, execute(notebook, attempt.beside, seed, limits))
            return
        except Exception as error:  # One notebook must never stop the class's marking.
            problem = N_("the notebook could not be run ({error})")
            attempt.score = Score(language=attempt.work.language)
            attempt.score.block(problem, type(error).__name__, str(error))


def _take(attempt: Attempt, executed: NotebookNode) -> None:
    attempt.score = read_score(executed, attempt.assignment)
    attempt.work.notebook = executed


@dataclass
class Runner:
    """Keeps each notebook that has run in `folder`, under a digest of all that decides its mark."""

    folder: Path
    seed: bytes
    limits: Limits
    jobs: int
    again: bool = False
    software: str = field(default_factory=software_digest)

    def run_all(self, submissions: list[Submission]) -> None:
        interrupted.clear()
        waiting = []
        for submission in submissions:
            for attempt in submission.attempts:
                kept = self.path(submission.student.id, attempt)
                if kept.exists() and not self.again:
                    _take(attempt, nbformat.read(kept, 4))
                else:
                    waiting.append((submission.student.name, attempt, kept))
        done = sum(len(submission.attempts) for submission in submissions) - len(waiting)
        plan = _("Notebooks to run: {waiting}. Marked before: {done}.")
        print(plan.format(waiting=len(waiting), done=done), flush=True)
        with ThreadPoolExecutor(self.jobs) as pool:
            try:
                futures = {pool.submit(self._run, a, kept): name for name, a, kept in waiting}
                for count, future in enumerate(as_completed(futures), 1):
                    score, name = future.result(), printable(futures[future])
                    earned = _("no mark") if score.obstacles else format_mark(score.earned)
                    print(f"[{count}/{len(waiting)}] {name}: {earned}", flush=True)
            except BaseException:
                interrupted.set()
                pool.shutdown(cancel_futures=True)
                raise

    def path(self, id: str, attempt: Attempt) -> Path:
        cells = [[c.cell_type, c.source, c.metadata] for c in attempt.work.notebook.cells]
        files = {name: hashlib.sha256(data).hexdigest() for name, data in attempt.beside.items()}
        setting = [self.seed.hex(), astuple(self.limits), self.software, attempt.work.language]
        digest = hashlib.sha256(json.dumps([cells, files, setting], sort_keys=True).encode())
        return self.folder / f"{id}-{digest.hexdigest()[:12]}.ipynb"

    def _run(self, attempt: Attempt, kept: Path) -> Score:
        mark(attempt, self.seed, self.limits)
        if not attempt.score.obstacles:  # The teacher may remove an obstacle before the next run.
            save(kept, nbformat.writes(attempt.work.notebook).encode(errors="replace"))
        return attempt.score
