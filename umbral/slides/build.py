"""Writing a folder of decks: their sources, their pages, their figures and reveal.js."""

import re
import shutil
from collections.abc import Callable, Iterable
from html import escape
from pathlib import Path

import nbformat

from umbral.course.delivery import deliver
from umbral.course.originals import bundled_lessons, course_files
from umbral.course.outline import OUTLINE, Lesson
from umbral.messages import _, language
from umbral.slides.deck import Deck
from umbral.slides.frames import MOST_FRAMES
from umbral.slides.source import DeckError, read_slides
from umbral.translation.pages import markdown_page

HERE = Path(__file__).parent
DECKS = tuple(lesson for lesson in OUTLINE if (HERE / f"{lesson.name}.md").exists())
SOURCES, STATIC = "source", "umbral-static"
_OURS = '<meta name="generator" content="umbral slides">'
_STYLES = ("vendor/reveal/reveal.css", "vendor/katex/katex.min.css", "frames.css", "deck.css")
_SCRIPTS = ("vendor/reveal/reveal.js", "vendor/reveal/notes.js", "vendor/katex/katex.min.js")


def build(
    folder: Path,
    lessons: Iterable[Lesson] | None = None,
    most_frames: int = MOST_FRAMES,
    say: Callable[[str], object] = lambda text: None,
) -> None:
    """Write NAME.html for each lesson, and index.html, in the reader's language.

    A deck is built from its source in `folder`, which is kept if it has been edited.
    """
    folder, lessons = folder.resolve(), DECKS if lessons is None else tuple(lessons)
    for name in ("index", *(lesson.name for lesson in lessons)):
        if (page := folder / f"{name}.html").exists() and not _is_ours(page):
            text = _("{file} is not one of our pages. Move it, or choose another folder.")
            raise DeckError(text.format(file=page))
    sources = {f"{lesson.name}.md": _source(lesson).encode() for lesson in lessons}
    for name, (newer, *_others) in deliver(sources, folder / SOURCES).newer.items():
        text = _("Your {file} was kept. The course's own version is beside it, as {newer}.")
        say(text.format(file=folder / SOURCES / name, newer=newer))
    # Not copytree: a memory stick may refuse a file's permissions.
    for file in (HERE / "static").rglob("*"):
        if file.is_file():
            copy = folder / STATIC / file.relative_to(HERE / "static")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    notebooks = course_files(bundled_lessons())
    for lesson in lessons:
        source = folder / SOURCES / f"{lesson.name}.md"
        try:
            _write_deck(folder, lesson, source, notebooks[f"{lesson.stem}.ipynb"], most_frames)
        except DeckError as error:
            raise DeckError(f"{source}\n{error}") from error
        except UnicodeDecodeError as error:
            raise DeckError(_("Save {file} as UTF-8.").format(file=source)) from error
        _write_index(folder)
        say(_("Wrote {file}.").format(file=folder / f"{lesson.name}.html"))


def _source(lesson: Lesson) -> str:
    english = (HERE / f"{lesson.name}.md").read_text("utf-8")
    return markdown_page(english, f"slides/{lesson.name}.md", language())


def _is_ours(page: Path) -> bool:
    return page.is_file() and _OURS.encode() in page.read_bytes()


def _write_deck(folder: Path, lesson: Lesson, source: Path, notebook: bytes, most: int) -> None:
    slides = read_slides(source.read_text("utf-8-sig"))
    english = nbformat.reads(notebook.decode(), 4)
    sections = Deck(lesson, english, folder, most).sections(slides)
    title = f"{lesson.number} · {slides[0].blocks[0].text.lstrip('# ')}"
    body = ['<div class="reveal"><div class="slides">', *sections, "</div></div>"]
    body += [f'<script src="{STATIC}/{s}"></script>' for s in (*_SCRIPTS, "frames.js", "deck.js")]
    _write_page(folder / f"{lesson.name}.html", title, _STYLES, body)


def _write_index(folder: Path) -> None:
    """List every deck in the folder, including those of an earlier run."""
    rows = []
    for lesson in DECKS:
        if _is_ours(page := folder / f"{lesson.name}.html"):
            html = page.read_text("utf-8")
            title = html.partition("<title>")[2].partition("</title>")[0]
            seconds = sum(map(float, re.findall(r'<section data-timing="(.*?)"', html)))
            printing, source = escape(_("For printing")), escape(_("Markdown source"))
            cells = [
                f'<a href="{page.name}">{title}</a>',
                escape(_("{minutes} minutes").format(minutes=round(seconds / 60))),
                f'<a href="{page.name}?print-pdf">{printing}</a>',
                f'<a href="{SOURCES}/{lesson.name}.md">{source}</a>',
            ]
            rows.append("<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>")
    title = _("Slides on image thresholding")
    advice = [
        _("Press Space for the next step, F for full screen, and S for the speaker's notes."),
        _("For a PDF, open “For printing” in Chrome or Edge, and print with no margins."),
    ]
    body = [f'<main class="index"><h1>{escape(title)}</h1><table>', *rows, "</table>"]
    body += [*(f"<p>{escape(line)}</p>" for line in advice), "</main>"]
    _write_page(folder / "index.html", title, ["deck.css"], body)


def _write_page(file: Path, title: str, styles: Iterable[str], body: list[str]) -> None:
    lines = [
        f'<!DOCTYPE html>\n<html lang="{language()}"><head><meta charset="utf-8">{_OURS}',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<title>{escape(title)}</title><link rel="icon" href="data:,">',
        *(f'<link rel="stylesheet" href="{STATIC}/{style}">' for style in styles),
        "</head><body>",
        *body,
        "</body></html>\n",
    ]
    file.write_text("\n".join(lines), "utf-8")
