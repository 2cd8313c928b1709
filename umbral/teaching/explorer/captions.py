"""All that is said about a result: its title, warnings, histogram and line of code."""

import html
import re

import ipywidgets as ui
import numpy as np

from umbral.teaching.explorer.histogram_svg import dark_fractions, histogram_svg
from umbral.teaching.explorer.settings import MANUAL, Outcome, Settings
from umbral.teaching.explorer.viewer import Viewer, pane
from umbral.teaching.explorer.views import LEGENDS
from umbral.teaching.widgets.controls import Message, checkbox

_CURED_BY_STRETCHING = re.compile(r"mask=|data_range=|image\.min\(\)")
_MOSTLY = 0.7  # A mask that covers more is probably of the background.
_CODE = "user-select: all; overflow-wrap: anywhere; line-height: 1.4; display: block"


class Captions:
    """The widgets that stand around a viewer's result."""

    def __init__(self, viewer: Viewer) -> None:
        self._viewer = viewer
        self.warnings, self.code = Message(), ui.HTML()
        self.warnings.add_class("umbral-warnings")
        self.histogram, self.log = pane("histogram"), checkbox("Log scale")
        self.histogram.picture.layout.width = "340px"

    def give(self, settings: Settings, outcome: Outcome, stretching: bool) -> None:
        """Describe what came of a settings."""
        if outcome.mask is None:
            self._viewer.result.explain(outcome.failure)
        self._viewer.result.title.say(self._verdict(settings, outcome))
        self._draw_histogram(settings, outcome)
        warnings = " ".join([*settings.subject.warnings, *outcome.warnings])
        if _CURED_BY_STRETCHING.search(warnings + outcome.failure) and not stretching:
            warnings += " In the explorer, tick “Stretch levels”."
        self.warnings.say(warnings, trouble=True)
        self.code.value = f'<code style="{_CODE}">{html.escape(settings.code)}</code>'

    def _verdict(self, settings: Settings, outcome: Outcome) -> str:
        """The result's title: how to read it, how much is object, and how well it scores."""
        mask, truth, view = outcome.mask, self._viewer.truth, self._viewer.view.value
        if mask is None:
            return "No result"
        if view == "errors" and truth is None:
            return "Result: black = object. To see its errors, upload a truth."
        marked = np.count_nonzero(mask)
        verdict = f"Result: {LEGENDS[view]}. Object: {marked / mask.size:.1%}."
        if truth is not None:
            total = marked + np.count_nonzero(truth)
            verdict += f" F = {2 * np.count_nonzero(mask & truth) / total if total else 1:.3f}."
        elif marked > _MOSTLY * mask.size and settings.method != MANUAL:
            verdict += f" Are your objects {'bright' if settings.objects == 'dark' else 'dark'}?"
        return verdict

    def _draw_histogram(self, settings: Settings, outcome: Outcome) -> None:
        subject, fractions = settings.subject, None
        if outcome.mask is not None and settings.is_local:
            fractions = dark_fractions(subject.h, subject.image, outcome.mask, settings.objects)
        self.histogram.title.say(
            "Histogram" + (fractions is not None) * ": each pixel has its own t"
        )
        svg = histogram_svg(subject.h, subject.span, outcome.t, fractions, log=self.log.value)
        self.histogram.show_file(svg, "svg+xml")
