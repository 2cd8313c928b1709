"""Filling a deck's slides with the figures, sliders and numbers of its lesson."""

import re
from collections import defaultdict
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from nbformat import NotebookNode

import umbral
from umbral import teaching
from umbral.course.outline import Lesson
from umbral.messages import _, language
from umbral.slides.frames import write_frames
from umbral.slides.markup import as_html
from umbral.slides.projector import projected
from umbral.slides.running import Ran, run_cells, run_code
from umbral.slides.source import Block, DeckError, Slide
from umbral.teaching.drawing.tables import Table
from umbral.teaching.widgets.sliders import Sliders
from umbral.translation.catalogs import translator
from umbral.translation.pages import notebook_page
from umbral.translation.text import in_code

SHARPNESS = 1.5  # A figure has the pixels of a 1920 × 1080 projector.
_ALWAYS = {"np": np, "umbral": umbral} | {n: getattr(teaching, n) for n in teaching.__all__}
_SHOWS: dict[str, Any] = {
    "figure": Figure,
    "slider": Sliders,
    "output": Table,
    "draw": Figure | Table,
}
_IN_WORDS = re.compile(r"<details><summary>.*?</summary>(.*?)</details>", re.DOTALL)


def cell_of(slide: Slide, english: NotebookNode) -> int:
    """The position of the code cell that the slide names, or else of the first."""
    code = {i: cell.source for i, cell in enumerate(english.cells) if cell.cell_type == "code"}
    found = [i for i, source in code.items() if slide.cell in source]
    if slide.cell and len(found) != 1:
        text = _("Exactly one code cell of the lesson must contain `{code}`, but {count} do.")
        raise slide.error(text.format(code=slide.cell, count=len(found)))
    return found[0]


class Deck:
    """A lesson's deck, in the reader's language. It writes its pictures under `folder`."""

    def __init__(self, lesson: Lesson, english: NotebookNode, folder: Path, most_frames: int):
        path, self.url = f"{lesson.stem}.ipynb", f"figures/{lesson.name}"
        self.english, self.folder, self.most_frames = english, folder / self.url, most_frames
        self.lesson = english if language() == "en" else notebook_page(english, path, language())
        self.translate = translator(path, language())

    def sections(self, slides: list[Slide]) -> list[str]:
        """Run the lesson as far as the slides need, and return the HTML of each."""
        waiting, done = defaultdict(list), {}
        for slide in slides:
            waiting[cell_of(slide, self.english)].append(slide)
        cells = run_cells(self.lesson)
        for ran in cells:
            for slide in waiting.pop(ran.position, []):
                start = sum(earlier.minutes or 0 for earlier in slides[: slide.number - 1])
                try:
                    done[slide.number] = self._section(slide, ran, start)
                except (DeckError, OSError):
                    raise
                except Exception as error:  # The slide's own Python can raise anything.
                    raise slide.error(f"{type(error).__name__}: {error}") from error
            if not waiting:
                cells.close()
        return [done[slide.number] for slide in slides]

    def _section(self, slide: Slide, ran: Ran, start: float) -> str:
        names, parts = _ALWAYS | ran.names, ['<div class="part">']
        for i, block in enumerate(slide.blocks[1:], 1):
            if block.kind in ("step", "answer"):
                parts.append(f'</div><div class="part fragment {block.kind}">')
            elif block.kind != "after":
                parts.append(self._block(block, slide, ran, names, i))
        minutes = slide.minutes or 0
        when = _("From minute {start:g} to minute {end:g}.")
        notes = [f"**{when.format(start=start, end=start + minutes)}**", *slide.notes]
        aside = as_html("\n\n".join(notes), names)
        return (
            f'<section data-timing="{60 * minutes:g}"><div class="sheet">'
            f"{as_html(slide.blocks[0].text, names)}"
            f'<div class="body">{"".join(parts)}</div></div></div>'
            f'<aside class="notes">{aside}</aside></section>'
        )

    def _block(self, block: Block, slide: Slide, ran: Ran, names: dict[str, Any], i: int) -> str:
        if block.kind == "text":
            return as_html(block.text, names)
        shown = ran.shown
        if block.kind == "draw":  # Titles that the lesson also has are translated.
            shown = run_code(in_code(block.text, self.translate), names)[0]
        thing: Any = next((s for s in shown if isinstance(s, _SHOWS[block.kind])), None)
        earlier = sum(b.kind in ("figure", "draw", "slider") for b in slide.blocks[:i])
        name = f"slide-{slide.number:02}" + (f"-{earlier + 1}" if earlier else "")
        if isinstance(thing, Table):
            return thing._repr_html_()
        if isinstance(thing, Sliders):
            return write_frames(
                thing, self.folder / name, f"{self.url}/{name}", "", self.most_frames
            )
        if isinstance(thing, Figure):
            self.folder.mkdir(parents=True, exist_ok=True)
            projected(thing, SHARPNESS).save(self.folder / f"{name}.png", compress_level=3)
            words = _IN_WORDS.match(self.lesson.cells[ran.position + 1].source)
            alt = (
                words[1] if words and block.kind == "figure" else getattr(thing, "description", "")
            )
            return f'<img class="figure" src="{self.url}/{name}.png" alt="{escape(alt.strip())}">'
        if block.kind == "output" and ran.printed:
            return f"<pre>{escape(ran.printed.rstrip())}</pre>"
        text = _("`{directive}: {code}` finds nothing of that kind to show.")
        raise slide.error(text.format(directive=block.kind, code=block.text))
