"""Reading a deck's Markdown. docs/slides.md describes the format."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from umbral.messages import _

OF_A_CELL = ("figure", "slider", "output", "after")  # The directives that name a cell.
_DIRECTIVE = re.compile(r"`(?:(step|answer)|(figure|slider|output|after|draw|notes): *(.+))`")
_PARAGRAPH = re.compile(r"^```.*?^```|\S.*?(?=\n[ \t]*\n|\Z)", re.DOTALL | re.MULTILINE)
_HEADING = re.compile(r"##? ")


class DeckError(ValueError):
    """A deck cannot be built. The message says where, and why."""


class Block(NamedTuple):
    """A paragraph, whose kind is "text", or a directive and its argument."""

    kind: str
    text: str


@dataclass
class Slide:
    """A heading and what follows it. Its numbers are computed after the lesson's `cell`."""

    number: int
    cell: str
    blocks: list[Block] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    minutes: float | None = None

    def error(self, reason: str) -> DeckError:
        """An error that names this slide."""
        text = _("Slide {number} ({title}): {reason}")
        title = self.blocks[0].text.splitlines()[0].lstrip("# ")
        return DeckError(text.format(number=self.number, title=title, reason=reason))


def read_slides(markdown: str) -> list[Slide]:
    """Each heading of the first or second level starts a slide."""
    slides: list[Slide] = []
    for paragraph in map(str.strip, _PARAGRAPH.findall(markdown)):
        if _HEADING.match(paragraph):
            slides.append(Slide(len(slides) + 1, slides[-1].cell if slides else ""))
        if not slides:
            break
        slide, found = slides[-1], _DIRECTIVE.fullmatch(paragraph)
        if slide.minutes is not None:
            slide.notes.append(paragraph)
        elif not found:
            slide.blocks.append(Block("text", paragraph))
            if any(map(_DIRECTIVE.fullmatch, paragraph.splitlines())):
                raise slide.error(_("Put an empty line before and after each directive."))
        elif found[2] == "notes":
            if not re.fullmatch(r"\d+(\.\d+)?", found[3]):
                raise slide.error(_("Give the minutes as a number, as in `notes: 2.5`."))
            slide.minutes = float(found[3])
        else:
            if found[2] in OF_A_CELL:
                if slide.cell != found[3] and any(b.kind in OF_A_CELL for b in slide.blocks):
                    raise slide.error(_("A slide can name only one cell."))
                slide.cell = found[3]
            slide.blocks.append(Block(found[1] or found[2], found[3] or ""))
    if not slides:
        raise DeckError(_("A deck must start with a heading, such as `# Title`."))
    return slides
