"""The rubric of the chroma-key homework. Students run the same code that marks them."""

import os
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.chroma.matte import Matte, over
from umbral.chroma.metrics import edge_region, matte_errors
from umbral.messages import N_, _, ngettext
from umbral.samples.screens import ScreenScene, pairing, screen_scene
from umbral.teaching.homework.checks import attempt, silence
from umbral.teaching.homework.outcomes import Outcome, publish
from umbral.teaching.homework.own_work import KEYER_PARTS

SCENES = 12  # any twelve seeds in a row show each subject on two green screens and one blue
SCENE_WORDS = N_("astronaut"), N_("coffee"), N_("cat"), N_("motorcycle"), N_("green"), N_("blue")


class Criterion(NamedTuple):
    """An error earns all its marks up to ``goal``, none from ``limit``, and a share between."""

    marks: int
    goal: float
    limit: float

    def earned(self, error: float) -> float:
        """The marks for a mean error."""
        return round(float(np.interp(error, [self.goal, self.limit], [self.marks, 0])), 1)


# A matte is made to be laid over something, so color weighs more than alpha. On these scenes a bare
# ramp finds a good alpha, and yet leaves every hair and all the glass green.
RUBRIC = {
    "frame": Criterion(marks=5, goal=0.05, limit=0.15),
    "edge": Criterion(marks=10, goal=0.1, limit=0.16),
    "soft": Criterion(marks=10, goal=0.2, limit=0.32),
    "color": Criterion(marks=25, goal=0.035, limit=0.045),
    "tint": Criterion(marks=20, goal=0.014, limit=0.02),
}
# Students' copies from version 0.1.0 state this one, so their work earns the better of the two.
FOUR_ERRORS_VARIABLE = "UMBRAL_FOUR_ERRORS"  # The grader sets it for such a copy.
FOUR_ERRORS = {
    "frame": Criterion(marks=15, goal=0.05, limit=0.15),
    "edge": Criterion(marks=15, goal=0.09, limit=0.14),
    "soft": Criterion(marks=25, goal=0.18, limit=0.32),
    "color": Criterion(marks=15, goal=0.033, limit=0.045),
}
ADVICE = {
    N_("frame"): N_("Large areas have the wrong alpha. Measure the screen in each photograph."),
    N_("edge"): N_("The outline is misplaced. Compare each pixel with the screen near it."),
    N_("soft"): N_("Hair and glass have the wrong alpha. Project on the line from B to C."),
    N_("color"): N_("The outline has the wrong color. Unmix the screen from the mixed pixels."),
    N_("tint"): N_("The screen's color remains on the subject. Despill both green and blue."),
}
FAULTS = {
    N_("screen not found"): N_("Check that your keyer handles blue screens, and dim ones."),
    N_("hard mask"): N_("Your alpha is only 0 or 1. Mixed pixels need values between."),
    N_("not a matte"): N_("Return two arrays of the image's size, from 0 to 1, with no NaN."),
}


class Row(NamedTuple):
    """One scene's errors, the criteria that it forfeits, and why."""

    scene: str
    errors: dict[str, float]
    forfeits: tuple[str, ...] = ()
    fault: Outcome | None = None

    @property
    def note(self) -> str:
        return self.fault.detail if self.fault else ""


class Report(NamedTuple):
    """A keyer's results, scene by scene. Print it for the table."""

    rows: list[Row]
    used_library: bool = False
    rubric: Mapping[str, Criterion] = RUBRIC

    def counted(self, name: str) -> float:
        """The mean error. No scene counts above the limit, so a bad one cannot sink the rest."""
        errors = [np.inf if name in row.forfeits else row.errors[name] for row in self.rows]
        return float(np.minimum(errors, self.rubric[name].limit).mean())

    @property
    def marks(self) -> dict[str, float]:
        """The marks for each criterion."""
        if self.used_library:
            return dict.fromkeys(self.rubric, 0.0)
        return {name: rule.earned(self.counted(name)) for name, rule in self.rubric.items()}

    @property
    def total(self) -> float:
        """The keyer's marks, out of 70."""
        return round(sum(self.marks.values()), 1)

    def or_four_errors(self) -> "Report":
        """The same results under the rubric of four errors, if that earns more."""
        return max(self, self._replace(rubric=FOUR_ERRORS), key=lambda report: report.total)

    def outcomes(self) -> list[Outcome]:
        """How each criterion went, and each kind of fault, with nothing of any one scene."""
        faults = {row.fault.name: row.fault for row in self.rows if row.fault}
        counts = Counter(row.fault.name for row in self.rows if row.fault)
        found = []
        for name, rule in self.rubric.items() if any(row.errors for row in self.rows) else []:
            if self.marks[name] == rule.marks:
                found.append(Outcome(name))
                continue
            worst = max(self.rows, key=lambda row: row.errors.get(name, 0))
            detail = _("The worst scene is {scene}, with {error:.3f}.")
            detail = detail.format(scene=worst.scene.strip(), error=worst.errors.get(name, 0))
            # A lost scene is explained by its own fault, below.
            measured = [row.errors[name] for row in self.rows if name not in row.forfeits]
            advice = _(ADVICE[name]) if max(measured, default=0) > rule.goal else ""
            found.append(Outcome(name, "wrong", advice, detail))
        for name, count in counts.items():
            often = ngettext(
                "This happens on {count} scene.", "This happens on {count} scenes.", count
            )
            lines = [often.format(count=count), _(FAULTS.get(name, "")) or faults[name].feedback]
            lines = [line for line in lines if line and line != name]
            found.append(replace(faults[name], feedback="\n".join(lines)))
        return found

    def __repr__(self) -> str:
        return self.table()

    def table(self, scenes: bool = True) -> str:
        if all(row.fault and row.fault.status == "untried" for row in self.rows):
            return "○ " + _("The keyer: not tried yet")

        def line(title: str, cells: list[str], note: str = "") -> str:
            return f"{title:22}{''.join(f'{cell:>9}' for cell in cells)}  {note}".rstrip()

        rubric = self.rubric
        lines = [line("", [_(name) for name in rubric])]
        for row in self.rows if scenes else []:
            errors = [f"{error:.3f}" for name, error in row.errors.items() if name in rubric]
            lines.append(line(row.scene, errors, row.note))
        out_of = sum(rule.marks for rule in rubric.values())
        lines += [
            line(_("mean, as counted"), [f"{self.counted(name):.3f}" for name in rubric]),
            line(_("goal"), [f"{rule.goal:.3f}" for rule in rubric.values()]),
            line(
                _("marks"), [f"{self.marks[name]:g}/{rule.marks}" for name, rule in rubric.items()]
            ),
            _("Total: {earned:g} of {out_of}").format(earned=self.total, out_of=out_of),
        ]
        return "\n".join(lines)


def mixed_pixels(true_alpha: NDArray[np.floating]) -> NDArray[np.bool_]:
    """The pixels that hold a fair share of both subject and screen."""
    return (true_alpha > 0.1) & (true_alpha < 0.9)


def soft_error(alpha: NDArray[np.floating], true_alpha: NDArray[np.floating]) -> float:
    """The mean error in alpha over the truly mixed pixels.

    Examples
    --------
    >>> soft_error(np.array([1, 1, 1]), np.array([0, 0.75, 1]))
    0.25
    """
    return float(np.abs(alpha - true_alpha)[mixed_pixels(true_alpha)].mean())


def tint_error(matte: Matte, truth: Matte) -> float:
    """The color error with brightness left out: how far the edge is off in hue and saturation.

    Examples
    --------
    >>> gray = Matte(np.ones((1, 1)), np.full((1, 1, 3), 0.5))
    >>> tint_error(Matte(gray.alpha, np.full((1, 1, 3), 0.75)), gray)  # Too light, but gray.
    0.0
    >>> round(tint_error(Matte(gray.alpha, np.array([[[0.5, 0.8, 0.5]]])), gray), 3)
    0.133
    """
    difference = (over(matte, 0.5) - over(truth, 0.5))[edge_region(truth.alpha)]
    return float(np.abs(difference - difference.mean(axis=-1, keepdims=True)).mean())


@lru_cache(maxsize=SCENES)
def _scene(seed: int) -> ScreenScene:
    return screen_scene(seed)


def _fault(name: str, detail: str = "") -> Outcome:
    return Outcome(name, "wrong", detail=detail or _(name))


def _judge(title: str, answer: Any, scene: ScreenScene) -> Row:
    """Measure what a keyer returned. An answer of the wrong form raises `ValueError`."""
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise ValueError(
            _("return the pair (alpha, foreground), not {kind}").format(kind=type(answer).__name__)
        )
    matte = Matte.checked(Matte(*answer))
    truth = Matte(scene.alpha, scene.foreground)
    frame, edge, color = matte_errors(matte, truth)
    soft, tint = soft_error(matte.alpha, truth.alpha), tint_error(matte, truth)
    errors = {"frame": frame, "edge": edge, "soft": soft, "color": color, "tint": tint}
    if frame >= RUBRIC["frame"].limit:
        return Row(title, errors, tuple(RUBRIC), _fault(N_("screen not found")))
    if np.mean((matte.alpha > 0.05) & (matte.alpha < 0.95)) < 0.001:
        return Row(title, errors, ("edge", "soft", "color", "tint"), _fault(N_("hard mask")))
    return Row(title, errors)


def mark_keyer(
    key: Callable[[NDArray[np.uint8]], Any],
    seed: int = 0,
    allowed: tuple[str, ...] = KEYER_PARTS,
    *,
    tell: bool = True,
) -> Report:
    """Mark a keyer on the twelve scenes that start at ``screen_scene(seed)``.

    Parameters
    ----------
    key : callable
        Takes a uint8 photograph and returns ``(alpha, foreground)``, both from 0 to 1.
    seed : int
        The first scene. The teacher uses a secret one.
    allowed : tuple of str
        The modules of umbral that the keyer may call.
    tell : bool
        Whether a grader that runs the notebook takes this result for the cell's.

    Returns
    -------
    Report
        It prints as a table, and has ``.marks`` by criterion and a ``.total``.

    Examples
    --------
    >>> mark_keyer(lambda image: (np.ones(image.shape[:2]), image / 255)).total
    0.0
    """
    rows, used_library = [], False
    for number in range(SCENES):
        scene = _scene(seed + number)
        subject, screen = map(_, pairing(seed + number))
        title = _("{number:2} {subject} on {screen}").format(
            number=number, subject=subject, screen=screen
        )
        with silence(), attempt(allowed) as outcome:
            answer = key(scene.image.copy())
        used_library |= outcome.status == "library"
        fault = replace(outcome, name=outcome.error or outcome.feedback or N_("wrong answer"))
        try:
            rows.append(
                _judge(title, answer, scene)
                if outcome.passed
                else Row(title, {}, tuple(RUBRIC), fault)
            )
        except ValueError as problem:
            rows.append(Row(title, {}, tuple(RUBRIC), _fault(N_("not a matte"), str(problem))))
    report = Report(rows, used_library)
    if FOUR_ERRORS_VARIABLE in os.environ:
        report = report.or_four_errors()
    if tell:
        publish(report.total, report.outcomes(), report.table(scenes=False))
    return report
