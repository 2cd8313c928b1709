"""The hidden checks of homework 2's interface. Each fault is looked for by one check only."""

from collections.abc import Callable
from itertools import permutations
from typing import Any

import ipywidgets as widgets
import numpy as np

from umbral.messages import N_, _
from umbral.teaching.homework import Marks, teacher_seed, widgets_in

PICTURES = ("before", "histogram", "after")


class Trial:
    """The student's application on a random image, with methods whose answers are known."""

    def __init__(self, notebook: dict[str, Any], seed: int, order: tuple[str, ...]) -> None:
        rng = np.random.default_rng(seed)
        self.notebook, self.order = notebook, order
        self.image = rng.integers(0, 256, (30, 40), np.uint8)
        self.low, self.high = int(rng.integers(40, 100)), int(rng.integers(140, 200))
        self.image[0, :2] = self.low, self.high
        self.lines = {
            t: notebook["histogram_png"](self.image, t) for t in (None, self.low, self.high)
        }

    def refuse(self, image: np.ndarray, window: int = 0) -> None:
        raise ValueError(f"E{self.high}")

    def open(self) -> None:
        app = eval("make_app", self.notebook)(
            self.image.copy(),
            {"low": lambda image: self.low, "high": lambda image: self.high, "no": self.refuse},
            {"local": lambda image, window: image % window == 0, "nor": self.refuse},
        )
        kinds = (widgets.Dropdown, widgets.IntSlider, widgets.Label, widgets.Image)
        menus, sliders, labels, pictures = (widgets_in(app, kind) for kind in kinds)
        assert menus and sliders and labels and len(pictures) == 3, _(
            "Return a box with one Dropdown, one IntSlider, one Label and three Images."
        )
        self.menu, self.slider, self.label = menus[0], sliders[0], labels[0]
        self.pictures = dict(zip(self.order, pictures, strict=True))

    def shows(self, *masks: np.ndarray) -> bool:
        return self.pictures["after"].value in map(self.notebook["picture_png"], masks)

    def has_line(self, *places: int | None) -> bool:
        return self.pictures["histogram"].value in [self.lines[t] for t in places]

    def shows_input(self) -> bool:
        return bool(self.pictures["before"].value == self.notebook["picture_png"](self.image))

    def shows_low(self) -> bool:
        return self.shows(self.image <= self.low, self.image < self.low, self.image > self.low)

    def at_the_start(self) -> None:
        assert self.shows_input(), _("The input is not in its place.")
        assert self.shows_low() and self.has_line(self.low, None), _(
            "The first method's histogram and mask are not shown. Redraw once before you return."
        )

    def global_method(self) -> None:
        self.menu.label = "high"
        assert self.shows(self.image <= self.high), _(
            "After a global method is chosen, the mask should be `image <= t`."
        )
        assert self.has_line(self.high), _("Mark the threshold on the histogram.")
        assert str(self.high) in self.label.value, _("Give the threshold in the label.")

    def local_method(self) -> None:
        self.menu.label = "local"
        assert self.has_line(None), _("For a local method, the histogram should have no line.")
        for window in (self.slider.value, 5, 31):
            self.slider.value = window
            assert self.shows(self.image % self.slider.value == 0), _(
                "The mask does not follow the slider. Observe it, and pass its value as `window`."
            )

    def the_slider(self) -> None:
        slider = self.slider
        assert (slider.min, slider.step, slider.value % 2) == (3, 2, 1) and slider.max >= 31, _(
            "The slider should offer 3, 5, 7 and so on, to at least 31."
        )
        for name in ("local", "high", "low"):
            self.menu.label = name
            assert slider.disabled == (name != "local"), _(
                "Disable the slider for a global method, and enable it for a local one."
            )

    def failing_method(self) -> None:
        for name in ("no", "nor"):
            self.menu.label = name
            assert f"E{self.high}" in self.label.value, _("Show the error's message in the label.")
            assert self.shows(np.zeros(self.image.shape, bool)), _(
                "When a method fails, draw a mask that is all False."
            )
            self.menu.label = "low"
            assert self.shows_low() and f"E{self.high}" not in self.label.value, _(
                "After a method fails, the next one should replace the mask and the message."
            )


BEHAVIORS: dict[str, Callable[[Trial], None]] = {
    N_("at the start"): Trial.at_the_start,
    N_("a global method"): Trial.global_method,
    N_("a local method"): Trial.local_method,
    N_("the slider"): Trial.the_slider,
    N_("a method that fails"): Trial.failing_method,
}


def _marks(trial: Trial) -> Marks:
    marks = Marks(20, (__name__,))
    for name, behavior in BEHAVIORS.items():
        with marks.check(name):
            trial.open()
            behavior(trial)
    return marks


def _own_order(trial: Trial) -> tuple[str, ...]:
    """The order in which the student has put the pictures, if they can be told apart."""
    asked = trial.order
    with Marks(0, (__name__,)).check(""):
        trial.open()
        trial.menu.label = "high"
        pictures = list(trial.pictures.values())
        for order in permutations(PICTURES):
            trial.pictures = dict(zip(order, pictures, strict=True))
            if trial.shows_input() and trial.has_line(*trial.lines):
                return order
    return asked


def mark(notebook: dict[str, Any], pictures: str) -> float:
    """Pictures in another order fail the first check alone."""
    asked = tuple(pictures.split(", "))
    trial = Trial(notebook, teacher_seed(), asked)
    trial.order = _own_order(trial)
    marks = _marks(trial)
    if any(each.status == "error" for each in marks.outcomes.values()):
        for name, public in _marks(Trial(notebook, 0, trial.order)).outcomes.items():
            if public.status == marks.outcomes[name].status == "error":
                marks.outcomes[name].feedback = public.detail
    start = next(iter(marks.outcomes.values()))
    if trial.order != asked and start.passed:
        start.status = "wrong"
        start.detail = _("The three pictures are not in the order that the task gives.")
    for each in marks.outcomes.values():
        if each.status == "wrong":  # These messages hold nothing of the hidden image.
            each.feedback = each.detail
    return marks.total()
