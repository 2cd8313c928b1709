"""All that is said about a result: its title, warnings, histogram and line of code."""

import html

import ipywidgets as ui
import numpy as np

from umbral.messages import _
from umbral.teaching.explorer.histogram_svg import dark_fractions, histogram_svg
from umbral.teaching.explorer.settings import MANUAL, Outcome, Settings
from umbral.teaching.explorer.viewer import Viewer, pane
from umbral.teaching.explorer.views import LEGENDS
from umbral.teaching.widgets.controls import Message, checkbox

_CURED_BY_STRETCHING = {"outliers", "scale", "negative"}
_MOSTLY = 0.7  # A mask that covers more is probably of the background.
_CODE = "user-select: all; overflow-wrap: anywhere; line-height: 1.4; display: block"


class Captions:
    """The widgets that stand around a viewer's result."""

    def __init__(self, viewer: Viewer) -> None:
        self._viewer = viewer
        self.warnings, self.code = Message(), ui.HTML()
        self.warnings.add_class("umbral-warnings")
        self.histogram, self.log = pane("histogram"), checkbox(_("Log scale"))
        self.histogram.picture.layout.width = "340px"

    def give(self, settings: Settings, outcome: Outcome, stretching: bool, fill: bool) -> None:
        """Describe what came of the settings, with the control that would mend it."""
        if outcome.mask is None:
            self._viewer.result.explain(outcome.failure)
        self._viewer.result.title.say(self._verdict(settings, outcome))
        self._draw_histogram(settings, outcome)
        warnings = [*settings.subject.warnings, *outcome.warnings]
        if fill:
            warnings.append(_("In the explorer, tick “Leave out the empty area”."))
        elif "fill" in outcome.causes and stretching:
            warnings.append(_("In the explorer, first untick “Stretch levels”."))
        elif _CURED_BY_STRETCHING.intersection(outcome.causes) and not stretching:
            warnings.append(_("In the explorer, tick “Stretch levels”."))
        self.warnings.say(" ".join(warnings), trouble=True)
        self.code.value = f'<code style="{_CODE}">{html.escape(settings.code)}</code>'

    def _verdict(self, settings: Settings, outcome: Outcome) -> str:
        """The result's title: how to read it, how much is object, and how well it scores."""
        mask, truth, view = outcome.mask, self._viewer.truth, self._viewer.view.value
        if mask is None:
            return _("No result")
        if view == "errors" and truth is None:
            return _("Result: black = foreground. To see its errors, upload a truth.")
        marked = np.count_nonzero(mask)
        said = [
            _(LEGENDS[view]),
            _("Foreground: {fraction:.1%}.").format(fraction=marked / mask.size),
        ]
        if truth is not None:
            total = marked + np.count_nonzero(truth)
            said.append(f"F = {2 * np.count_nonzero(mask & truth) / total if total else 1:.3f}.")
        if marked > _MOSTLY * mask.size and settings.method != MANUAL:
            dark = settings.objects == "dark"
            said.append(_("Are your objects bright?") if dark else _("Are your objects dark?"))
        return " ".join(said)

    def _draw_histogram(self, settings: Settings, outcome: Outcome) -> None:
        subject, fractions = settings.subject, None
        if outcome.mask is not None and settings.is_local:
            fractions = dark_fractions(subject.h, subject.image, outcome.mask, settings.objects)
        local = _("Histogram: each pixel has its own t")
        self.histogram.title.say(_("Histogram") if fractions is None else local)
        svg = histogram_svg(subject.h, subject.span, outcome.t, fractions, log=self.log.value)
        self.histogram.show_file(svg, "svg+xml")
