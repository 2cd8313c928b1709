"""The hidden checks of homework 3. `order` is the order of the camera's channels."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.random import Generator

from umbral.grading.homework.marking import Case, Notebook, Slip, Slips, Task, cost_of, credit
from umbral.messages import N_, _
from umbral.samples import screen_scene
from umbral.teaching.homework import KEYER_PARTS, mark_keyer, teacher_seed
from umbral.teaching.homework.checks import attempt, silence
from umbral.teaching.homework.keyer import Report
from umbral.teaching.homework.outcomes import Outcome, publish
from umbral.teaching.homework.stand_ins import Function, choices, standing_in

ALLOWED = (*KEYER_PARTS, __name__)
SCREENS = {"green": N_("green screens"), "blue": N_("blue screens")}
SCALE = Slip(N_("Your values are from 0 to 255. Divide them by 255."))
INVERTED = Slip(N_("Your alpha is inverted. Read in the task what it must be on the screen."))
MULTIPLIED = Slip(N_("Read in the task whether the foreground must be multiplied by alpha."))
Pair = tuple[Any, Any]


def screen(order: list[int]) -> Task:
    colors: dict[bytes, np.ndarray] = {}

    def case(color: str, seed: int, shown: str = "", **options: Any) -> Case:
        scene = screen_scene(seed, **options)
        image = scene.image[..., order]
        colors[image.tobytes()] = np.median(scene.image[scene.alpha == 0], axis=0) / 255
        return Case(SCREENS[color], (image,), shown=shown)

    def reference(slips: Slips, image: np.ndarray) -> np.ndarray:
        color = colors[image.tobytes()] * (255 if "scale" in slips else 1)
        return color[order] if "order" in slips else color

    def same(got: Any, right: np.ndarray, case: Case) -> bool:
        tolerance = 0.08 * (255 if right.max() > 1 else 1)
        return np.shape(got) == (3,) and np.allclose(got, right, atol=tolerance)

    def cases(rng: Generator) -> Iterator[Case]:
        first = teacher_seed()
        for number, subject in enumerate(["astronaut", "cat", "motorcycle"]):
            for color in SCREENS:
                yield case(color, first + number, subject=subject, screen=color)

    def examples(rng: Generator) -> Iterator[Case]:
        camera = "" if order == sorted(order) else f"[..., {order}]"
        for color, seed in ("green", 0), ("blue", 2), ("green", 6), ("green", 9):
            yield case(color, seed, f"umbral.samples.screen_scene({seed}).image{camera}")

    slips = {"scale": SCALE}
    if order != sorted(order):
        slips["order"] = Slip(N_("You return the channels in the camera's order."))
    hint = N_("First decide between green and blue. Then take the median of those pixels only.")
    hints = dict.fromkeys(SCREENS.values(), hint)
    return Task("find_screen", 10, reference, cases, examples, hints, slips, same, KEYER_PARTS)


def _divided(alpha: Any, color: Any) -> Pair:
    return alpha, np.minimum(color / np.maximum(alpha, 1e-6)[..., None], 1)


def _as_in_the_lessons(answer: Any, delivery: str, slip: Slip | None = None) -> Any:
    """Undo the studio's form of the matte, and one slip in it."""
    if not delivery and not slip:
        return answer
    alpha, color = answer
    if slip is SCALE:
        alpha, color = (part / 255 if part.max() > 2 else part for part in (alpha, color))
    if (delivery == "holdout") != (slip is INVERTED):
        alpha = 1.0 - alpha
    is_multiplied = (delivery == "premultiplied") != (slip is MULTIPLIED)
    return _divided(alpha, color) if is_multiplied else (alpha, color)


def _public_error(key: Callable[[np.ndarray], Any]) -> str:
    """An error's message, from a practice scene, since a hidden scene's could give it away."""
    for seed in range(3):
        image = screen_scene(seed).image.copy()
        with silence(), attempt(ALLOWED) as outcome:
            key(image)
        if outcome.status == "error":
            text = _("On practice scene {seed}, your keyer stops with {error}")
            return text.format(seed=seed, error=outcome.detail)
    return ""


def _mark(
    notebook: Notebook, order: list[int], delivery: str, seed: int
) -> tuple[float, list[Outcome], Report]:
    answers: dict[bytes, Any] = {}

    def key(image: np.ndarray) -> Any:
        answer = eval("key", notebook)(np.ascontiguousarray(image[..., order]).copy())
        answers[image.tobytes()] = answer
        return _as_in_the_lessons(answer, delivery)

    def mended(slip: Slip) -> Callable[[np.ndarray], Any]:
        return lambda image: _as_in_the_lessons(answers[image.tobytes()], delivery, slip)

    report = mark_keyer(key, seed, ALLOWED, tell=False)
    earned, told = report.total, []
    if answers and not report.used_library:
        suspects = [SCALE, INVERTED] if not earned else []
        for slip in suspects or ([MULTIPLIED] if earned < 50 else []):
            other = mark_keyer(mended(slip), seed, ALLOWED, tell=False)
            left, cost = cost_of([slip], other.total)
            if left > earned:
                feedback = f"{_(slip.cause)}\n{cost}"
                earned, report = round(left, 1), other
                told = [Outcome(N_("the form of the matte"), "wrong", feedback)]
    for each in report.outcomes():
        example = _public_error(key) if each.status == "error" else ""
        told.append(replace(each, feedback=f"{each.feedback}\n{example}".strip()))
    return earned, told, report


def keyer(
    notebook: Notebook, find_screen: Function, order: list[int], delivery: str, shift: int
) -> float:
    best, seed = -1.0, teacher_seed() + shift
    for some in choices(notebook, [find_screen]):
        with standing_in(notebook, some) as called:
            earned, outcomes, report = _mark(notebook, order, delivery, seed)
        if earned > best:  # It is told at once, in case the next try runs out of time.
            best = earned
            print(report)
            publish(best, outcomes, f"{report.table(scenes=False)}\n{credit(called)}".rstrip())
        if best == sum(rule.marks for rule in report.rubric.values()) or not called:
            break
    return best
