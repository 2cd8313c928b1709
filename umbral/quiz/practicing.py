"""Endless practice questions in a notebook."""

import math
from html import escape
from typing import Any

import ipywidgets as ui

from umbral.messages import _
from umbral.quiz.catalog import all_kinds, kinds_of
from umbral.quiz.exhibits import html, text_html
from umbral.quiz.kind import Kind
from umbral.quiz.question import Dice, Question, conventions, letter
from umbral.teaching.checking import Verdict
from umbral.teaching.widgets.base import App


def judge(question: Question, typed: str) -> Verdict:
    """Judge an option's letter, or a number. A decimal comma and a fraction will do."""
    text = typed.strip().upper().replace(",", ".").replace("−", "-")
    if not text:
        return Verdict("untried")
    if question.options:
        if text not in map(letter, range(len(question.options))):
            return Verdict("untried", _("Type the letter of one option."))
        right = text == question.key
    else:
        top, slash, bottom = text.partition("/")
        try:
            value = float(top) / float(bottom if slash else 1)
        except (ValueError, ZeroDivisionError):
            value = math.nan
        if not math.isfinite(value):
            return Verdict("untried", _("Type one number, such as 0.25 or 1/4."))
        right = question.accepts(value)
    return Verdict("right") if right else Verdict("wrong", _("Try again, or read the solution."))


class Practice(App):
    """One question at a time. Every kind comes up before any comes again."""

    def __init__(self, kinds: list[Kind], dice: Dice) -> None:
        self._kinds, self._dice = kinds, dice
        self._waiting: list[Kind] = []
        self.text, self.reply = ui.HTML(), ui.HTML()
        self.typed = ui.Text(description=_("Answer"), continuous_update=False)
        self.typed.observe(self.check, "value")
        actions = {_("Check"): self.check, _("Solution"): self.solve, _("Next question"): self.next}
        buttons = [ui.Button(description=name, layout={"width": "auto"}) for name in actions]
        for button, action in zip(buttons, actions.values(), strict=True):
            button.on_click(action)
        controls = ui.HBox([self.typed, *buttons], layout={"flex_flow": "row wrap"})
        super().__init__([self.text, controls, self.reply])
        self.next()

    def next(self, _event: Any = None) -> None:
        self._waiting = self._waiting or self._dice.shuffled(self._kinds)
        kind = self._waiting.pop()
        self.question = kind.draw(self._dice)
        options = "".join(f"<li>{text_html(option)}</li>" for option in self.question.options)
        self.text.value = (
            f"<b>{escape(kind.title)}</b>{html(self.question.body)}"
            f'<ol style="list-style:upper-alpha">{options}</ol><small>{conventions()}</small>'
        )
        self.typed.value = ""
        self.reply.value = ""

    def check(self, _event: Any = None) -> None:
        self.reply.value = judge(self.question, self.typed.value)._repr_html_()

    def solve(self, _event: Any = None) -> None:
        answer = _("Answer: {answer}").format(answer=self.question.key)
        self.reply.value = html([*self.question.solution, answer])


def practice(*lessons: str | int, seed: int | None = None) -> Practice:
    """Ask questions with new numbers, on lessons such as "02" and "03b", or on "core".

    With no lesson, every kind is asked. With a `seed`, the same questions come again.
    """
    dice = Dice(None if seed is None else str(seed).encode())
    return Practice(kinds_of(lessons) or all_kinds(), dice)
