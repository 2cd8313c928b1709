"""Keep the catalogs in umbral/locale in step with the English.

    python tools/translations.py update [LANGUAGE...]   after changing English, or to add a language
    python tools/translations.py status                 name what is untranslated or out of date

Where the English has changed, `update` keeps the old translation as a fuzzy entry, which Poedit
shows as needing work and readers never see. It also writes the translated READMEs.
"""

import argparse
import ast
import difflib
import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from babel.messages import Catalog, pofile

from umbral.course.outline import LESSONS
from umbral.messages import LOCALE, languages, translations
from umbral.methods.catalog import METHODS
from umbral.translation import pages, text
from umbral.translation.catalogs import COMMON, catalog_name, in_template

ROOT = Path(__file__).resolve().parent.parent
Key = tuple[str | None, Any]  # The kind of a piece, and its English: a pair, if it has a plural.
MANUALS = ("README.md", "instructor/README.md")
OPENING_ENDS = "\n## The course\n"  # Only the README's opening is translated.


def manual(path: str) -> str:
    return (ROOT / path).read_text("utf-8").partition(OPENING_ENDS)[0]


def pieces_of_pages() -> Iterator[tuple[str, Key]]:
    """Each piece of each page, with the name of the page's catalog."""
    notebooks, found = ROOT / "notebooks", list[Key]()

    def note(kind: str, english: str) -> str:
        found.append((kind, english))
        return english

    paths = [p for p in notebooks.rglob("*.ipynb") if p.parent.name in ("notebooks", "labs")]
    paths += [*notebooks.glob("*/*.md"), *ROOT.glob("umbral/grading/homework/*.txt")]
    paths += [*ROOT.glob("umbral/**/slides/*.md"), *(ROOT / name for name in MANUALS)]
    for path in sorted(paths):
        name = path.relative_to(ROOT).as_posix()
        if path.suffix == ".ipynb":
            pages.in_notebook(nbformat.read(path, 4), note)
        else:
            (in_template if path.suffix == ".txt" else text.in_markdown)(manual(name), note)
        yield from ((catalog_name(name), key) for key in dict.fromkeys(found))
        found.clear()


def messages_in(path: Path) -> Iterator[Any]:
    """Babel's own extractor misses the calls inside an f-string, on Python 3.11."""
    calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        forms = {"_": 1, "N_": 1, "ngettext": 2}.get(getattr(call.func, "id", ""), 0)
        texts = [arg.value for arg in call.args[:forms] if isinstance(arg, ast.Constant)]
        if forms and len(texts) == forms:
            yield texts[0] if forms == 1 else tuple(texts)


def pieces_of_code() -> Iterator[tuple[str, Key]]:
    """Each message of the programs, with the name of its catalog: a lesson, or a part of umbral."""
    for method in METHODS.values():  # The explorer shows these parts of the docstrings.
        meanings = (parameter.range.meaning for parameter in method.parameters.values())
        yield from (("library", (None, message)) for message in (method.summary, *meanings))
    for path in sorted([*ROOT.glob("umbral/**/*.py"), *ROOT.glob("tools/web_edition/*.py")]):
        top, part, *rest = path.relative_to(ROOT).parts
        if top == "tools":
            name = "web"
        elif part == "course" and rest[0] in LESSONS:
            name = f"lesson-{rest[0]}"
        elif part in ("teaching", "course", "grading", "quiz", "slides", "cli"):
            name = part
        else:
            name = "library"
        if part != "_released":
            yield from ((name, (None, message)) for message in messages_in(path))


def wanted() -> dict[str, list[Key]]:
    """What each catalog should hold, by its path inside a language's folder."""
    catalogs: dict[str, dict[Key, None]] = defaultdict(dict)
    pieces = list(pieces_of_pages())
    uses = Counter(key for _name, key in pieces)
    for name, key in pieces:  # A string's meaning depends on its page's code, so it stays there.
        shared = uses[key] > 3 and key[0] != text.STRING
        catalogs[f"pages/{COMMON if shared else name}.po"][key] = None
    homes: dict[Key, str] = {}
    for name, key in sorted(pieces_of_code(), key=lambda piece: piece[0].startswith("lesson-")):
        catalogs[f"messages/{homes.setdefault(key, name)}.po"][key] = None
    return {name: list(keys) for name, keys in sorted(catalogs.items())}


def read(path: Path) -> Catalog:
    return pofile.read_po(io.BytesIO(path.read_bytes())) if path.exists() else Catalog()


def write(path: Path, catalog: Catalog) -> None:
    """Write it without the dates and the names that Babel leaves to be filled in."""
    out = io.BytesIO()
    pofile.write_po(out, catalog, width=0, no_location=True, include_previous=True)
    unused = r'(?m)^"(Project-|POT?-|Report-|Last-Trans|Language-Team|Generated-By).*\n'
    unused += r"|^#, python.*\n|, python[-a-z]*$"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(
        re.sub(unused, "", out.getvalue().decode()).strip() + "\n", "utf-8", newline="\n"
    )


def entries(catalog: Catalog) -> dict[Key, Any]:
    """The entries that have a translation, sound or fuzzy."""
    return {(m.context, m.id): m for m in catalog if m.id and m.string and all(m.string)}


def update(language: str, catalogs: dict[str, list[Key]]) -> None:
    folder = LOCALE / language
    old = {
        path.relative_to(folder).as_posix(): entries(read(path)) for path in folder.glob("*/*.po")
    }
    anywhere = {k: m for found in old.values() for k, m in found.items() if k[0] != text.STRING}
    for name, keys in catalogs.items():
        own = old.pop(name, {})
        catalog = Catalog(language, header_comment="", fuzzy=False)
        gone = {key[1]: m for key, m in own.items() if key not in keys and isinstance(key[1], str)}
        for kind, english in keys:
            if known := own.get((kind, english)) or anywhere.get((kind, english)):
                string, flags, previous = known.string, known.flags, known.previous_id
            elif isinstance(english, str) and (near := difflib.get_close_matches(english, gone, 1)):
                string, flags, previous = gone[near[0]].string, {"fuzzy"}, near
            else:
                string, flags, previous = None, set(), []
            previous = previous if "fuzzy" in flags else []
            catalog.add(english, string, flags=flags, previous_id=previous, context=kind)
        write(folder / name, catalog)
    for name in old:
        (folder / name).unlink()
    translations.cache_clear()
    for name in MANUALS:
        page = pages.markdown_page(manual(name), name, language)
        page = page.replace("(instructor/README.md)", f"(instructor/README.{language}.md)")
        (ROOT / name).with_suffix(f".{language}.md").write_text(page, "utf-8", newline="\n")


def lacking(language: str, catalogs: dict[str, list[Key]]) -> Iterator[tuple[str, Key]]:
    """The pieces that a reader gets in English."""
    for name, keys in catalogs.items():
        found = entries(read(LOCALE / language / name))
        yield from ((name, key) for key in keys if key not in found or found[key].fuzzy)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("action", choices=["update", "status"])
    parser.add_argument("languages", nargs="*", default=languages()[1:], metavar="LANGUAGE")
    options, catalogs = parser.parse_args(), wanted()
    for language in options.languages:
        if options.action == "update":
            update(language, catalogs)
        missing, total = list(lacking(language, catalogs)), sum(map(len, catalogs.values()))
        for name, (_kind, english) in missing if options.action == "status" else []:
            print(f"{language}/{name}: {english!r:.90}")
        print(f"{language}: {len(missing)} of {total} pieces lack a translation.")


if __name__ == "__main__":
    main()
