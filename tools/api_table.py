"""Rewrite the table of methods in docs/api.md from the catalog: ``python tools/api_table.py``."""

from pathlib import Path

from umbral.core.parameters import Number
from umbral.methods.catalog import METHODS, Method

PAGE = Path(__file__).resolve().parent.parent / "docs" / "api.md"
MARK = "<!-- Below this line, tools/api_table.py writes the page. -->"


def method_row(method: Method) -> list[str]:
    functions = [f"`{f.__name__}`" for f in (method.function, method.surface) if f]
    return [f"`{method.name}`", method.family, ", ".join(functions), method.origin.rstrip(".")]


def parameter_rows(method: Method) -> list[list[str]]:
    rows: list[list[str]] = []
    for name, (default, kind) in method.parameters.items():
        unit = ", in gray levels" if isinstance(kind, Number) and kind.gray else ""
        setting = f"`{name}={default!r}`".replace("'", '"')
        rows.append(
            ["" if rows else f"`{method.name}`", setting, kind.meaning + unit, kind.allowed]
        )
    return rows


def table(heading: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [heading, ["---"] * len(heading), *rows])


def current_page() -> str:
    """The page as it should be: its prose, then the two tables."""
    methods = [method_row(method) for method in METHODS.values()]
    parameters = [row for method in METHODS.values() for row in parameter_rows(method)]
    parts = [
        PAGE.read_text(encoding="utf-8").partition(MARK)[0] + MARK,
        table(["Name", "Family", "Functions", "Origin"], methods),
        "## Parameters",
        table(["Method", "Default", "Meaning", "Allowed"], parameters),
    ]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8", newline="\n")
