"""Small tables of numbers, for a notebook or a terminal."""

import html
import math
import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True, repr=False)
class Table:
    """Rows of text, the first of them the heading. It displays itself."""

    rows: list[list[str]]

    def __repr__(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self.rows, strict=True)]
        return "\n".join("  ".join(map(str.rjust, row, widths)) for row in self.rows)

    def _repr_html_(self) -> str:
        def line(tag: str, row: list[str]) -> str:
            # A span around each dollar sign keeps MathJax from pairing two of them.
            cells = (html.escape(cell).replace("$", "<span>$</span>") for cell in row)
            return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"

        body = "".join(line("td", row) for row in self.rows[1:])
        return f"<table><thead>{line('th', self.rows[0])}</thead><tbody>{body}</tbody></table>"


def table(columns: Mapping[str, Iterable[object]], digits: int = 3) -> Table:
    """Lay out named columns. Floats get `digits` decimals; NaN and None become a dash."""

    def text(value: object) -> str:
        if value is None or (isinstance(value, numbers.Real) and math.isnan(value)):
            return "–"
        if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
            return f"{float(value):z.{digits}f}"
        return str(value)

    rows = zip(*columns.values(), strict=True)
    return Table([[str(name) for name in columns], *([text(v) for v in row] for row in rows)])
