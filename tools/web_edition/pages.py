"""Copying the project's pages for Sphinx, changed where a web page differs from a notebook."""

import base64
import html
import os
import re
import shutil
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from urllib.parse import unquote

import nbformat

from tools.web_edition.repository import Repository
from tools.web_edition.stills import Still, stills_of

ROOT = Path(__file__).resolve().parents[2]
# The site holds what these match and nothing else, so no solution can stray into it.
SECTIONS = {
    "Lessons": "notebooks/[0-9][0-9]_*.ipynb",
    "Labs": "notebooks/labs/lab*.ipynb",
    "Homework": "notebooks/homework/*.ipynb",
    "Reference": "notebooks/reference/*.md",
    "Manual": "docs/*.md",
    "Teaching": "instructor/*.md",
    "Project": "C*.md",
}
NOT_SHOWN = "This shows other people's pictures, so it appears only when you run the lab."
_LINK = re.compile(r"(?<!!)\[([^]\n]*)\]\((?![a-z]+:)([^)\s]+)\)")


def stage(source: Path, repository: Repository | None) -> None:
    """Fill the folder `source` with what Sphinx is to read."""
    sections = {title: sorted(ROOT.glob(pattern)) for title, pattern in SECTIONS.items()}
    pages = [ROOT / "README.md", *(page for listed in sections.values() for page in listed)]
    print("Running the lessons, for a still picture of each widget.", flush=True)
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 4), max_tasks_per_child=1) as pool:
        stills = dict(
            zip(sections["Lessons"], pool.map(stills_of, sections["Lessons"]), strict=True)
        )
    for page in pages:
        copy = source / _name(page)
        copy.parent.mkdir(parents=True, exist_ok=True)
        if page.suffix == ".md":
            copy.write_text(_relinked(page.read_text("utf-8"), page, pages), "utf-8")
        else:
            nbformat.write(_notebook(page, pages, stills.get(page, {}), repository), copy)
    for picture in ROOT.glob("docs/*.png"):
        shutil.copy(picture, source / "docs")
    with (source / "index.md").open("a", encoding="utf-8") as index:
        for title, listed in sections.items():
            names = "".join(f"{_name(page)}\n" for page in listed)
            index.write(f"\n```{{toctree}}\n:hidden:\n:caption: {title}\n\n{names}```\n")


def _name(page: Path) -> str:
    return "index.md" if page == ROOT / "README.md" else page.relative_to(ROOT).as_posix()


def _relinked(text: str, page: Path, pages: list[Path]) -> str:
    """Point links at the site's pages and anchors. A link to anything else becomes its label."""

    def relink(link: re.Match[str]) -> str:
        name, _, anchor = unquote(link[2]).partition("#")
        target = (page.parent / name).resolve() if name else page
        if target not in pages:
            return link[1]
        name = Path(os.path.relpath(ROOT / _name(target), page.parent)).as_posix()
        slug = re.sub(r"[^\w-]", "", anchor.lower())
        return f"[{link[1]}]({name}{'#' + slug if slug else ''})"

    # Code and formulas have brackets of their own.
    parts = re.split(r"(```.*?```|\$\$.*?\$\$)", text, flags=re.DOTALL)
    return "".join(part if i % 2 else _LINK.sub(relink, part) for i, part in enumerate(parts))


def _notebook(
    page: Path, pages: list[Path], stills: dict[int, Still], repository: Repository | None
) -> nbformat.NotebookNode:
    notebook = nbformat.read(page, as_version=4)
    for i, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            cell.source = _relinked(cell.source, page, pages)
        elif "widget" in cell.metadata.get("tags", []):
            cell.outputs = _in_place_of_widget(stills.get(i))
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if page.parent.name == "labs" and "<Figure" in output.get("data", {}).get(
                "text/plain", ""
            ):
                output.data = {"text/html": f'<p class="absent">{NOT_SHOWN}</p>'}
            for about in output.get("metadata", {}).values():
                if "alt" in about:
                    cell.metadata.mystnb = {"image": {"alt": about["alt"]}}
    if repository:
        title, _, rest = notebook.cells[0].source.partition("\n")
        notebook.cells[0].source = f"{title}\n\n{repository.launchers(_name(page))}\n{rest}"
    return notebook


def _in_place_of_widget(still: Still | None) -> list[nbformat.NotebookNode]:
    if still is None:
        return [_output({"text/html": f'<p class="absent">{NOT_SHOWN}</p>'})]
    picture = _output({"image/jpeg": base64.b64encode(still.jpeg).decode()})
    picture.metadata["image/jpeg"] = {"alt": still.caption}
    return [picture, _output({"text/html": f'<p class="still">{html.escape(still.caption)}</p>'})]


def _output(data: dict[str, str]) -> nbformat.NotebookNode:
    return nbformat.v4.new_output("display_data", data=data)
