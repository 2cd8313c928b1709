"""Which pages the site holds, their text in the reader's language, and the links among them."""

import posixpath
import re
from html import escape
from urllib.parse import unquote

import nbformat

from tools.translations import MANUALS, manual
from tools.web_edition.plan import ROOT, Plan
from umbral.messages import N_, _, language
from umbral.translation.pages import course_in, markdown_page

# Besides the lessons, the site holds what these match and nothing else, so no solution strays in.
OTHER_SECTIONS = {
    N_("Homework"): "notebooks/homework/*.ipynb",
    N_("Reference"): "notebooks/reference/*.md",
    N_("Manual"): "docs/*.md",
    N_("Teaching"): "instructor/*.md",
    N_("Project"): "C*.md",
}
HOME = "README.md"
_LINK = re.compile(r"(?<!!)\[([^]\n]*)\]\((?![a-z]+:)([^)\s]+)\)")
_VERBATIM = re.compile(r"(```.*?```|\$\$.*?\$\$)", re.DOTALL)
_TRANSLATED = re.compile(r"(?<=README)\.(\w+)(?=\.md$)")


def on_site(name: str) -> str:
    """The name of a page's source, as Sphinx sees it."""
    return "index.md" if name == HOME else name


class Pages:
    """The pages of one edition, by their paths in the repository."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.sections = {
            title: [f"notebooks/{each.stem}.ipynb" for each in plan.lessons if each.is_lab == lab]
            for title, lab in [(_("Lessons"), False), (_("Labs"), True)]
        }
        for title, pattern in {} if plan.only else OTHER_SECTIONS.items():
            found = (path.relative_to(ROOT).as_posix() for path in sorted(ROOT.glob(pattern)))
            self.sections[_(title)] = [name for name in found if not _TRANSLATED.search(name)]
        names = [HOME, *(name for listed in self.sections.values() for name in listed)]
        self.english = {name: (ROOT / name).read_text("utf-8") for name in names}
        self.texts = self.english if language() == "en" else _translated(self.english)

    def markdown(self, name: str) -> str:
        """A Markdown page, ready for Sphinx."""
        text = self.relinked(self.texts[name], name)
        if language() != "en" and self.texts[name] == self.english[name]:
            title, newline, rest = text.partition("\n")
            notice = _("This page is only in English.")
            text = f"{title}\n\n*{notice}*\n{newline}{rest}"
        if name == HOME:
            # Only the README's opening is translated, so the contents replace its table of lessons.
            option = ":hidden:" if language() == "en" else ":maxdepth: 1"
            for title, listed in self.sections.items():
                names = "\n".join(listed)
                if listed:
                    text += f"\n\n```{{toctree}}\n{option}\n:caption: {title}\n\n{names}\n```\n"
        return text

    def relinked(self, text: str, page: str) -> str:
        """Point links at the site's pages and anchors. Any other link becomes its label."""

        def relink(link: re.Match[str]) -> str:
            name, _hash, anchor = unquote(link[2]).partition("#")
            here = posixpath.dirname(page) or "."
            target = posixpath.normpath(posixpath.join(here, name)) if name else page
            if (code := _TRANSLATED.search(target)) or (name and target == page and not anchor):
                return self._to_edition(link[1], code[1] if code else "en", target, here)
            if target not in self.texts:
                return link[1]
            slug = anchor and self._anchor(target, _slug(anchor))
            return f"[{link[1]}]({posixpath.relpath(on_site(target), here)}{slug and '#'}{slug})"

        parts = _VERBATIM.split(text)  # Code and formulas have brackets of their own.
        return "".join(part if i % 2 else _LINK.sub(relink, part) for i, part in enumerate(parts))

    def _to_edition(self, label: str, code: str, target: str, here: str) -> str:
        target = _TRANSLATED.sub("", target)
        if code not in self.plan.languages or target not in self.texts:
            return label
        page = f"{self.plan.home(code)}/{posixpath.splitext(on_site(target))[0]}.html"
        address = posixpath.relpath(page, f"{self.plan.home(language())}/{here}")
        return f'<a href="{escape(address)}">{label}</a>'

    def _anchor(self, target: str, slug: str) -> str:
        """The anchor of the same heading in this language, or none if that part was left out."""
        if language() == "en":
            return slug
        old, new = (_anchors(target, texts[target]) for texts in (self.english, self.texts))
        return slug if slug in new else dict(zip(old, new, strict=False)).get(slug, "")


def _translated(english: dict[str, str]) -> dict[str, str]:
    course = {
        name.removeprefix("notebooks/"): text.encode()
        for name, text in english.items()
        if name.startswith("notebooks/")
    }
    texts = {f"notebooks/{n}": page.decode() for n, page in course_in(language(), course).items()}
    manuals = [name for name in MANUALS if name in english]
    return english | texts | {n: markdown_page(manual(n), n, language()) for n in manuals}


def _anchors(name: str, text: str) -> list[str]:
    if name.endswith(".ipynb"):
        cells = nbformat.reads(text, 4).cells
        text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return [_slug(heading) for heading in re.findall(r"(?m)^#+ +(.+)$", _VERBATIM.sub("", text))]


def _slug(heading: str) -> str:
    return re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-"))
