"""Before Python 3.12, Babel does not see a message inside an f-string."""

import ast
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_no_message_is_written_inside_an_f_string():
    hidden = [
        f"{path.relative_to(ROOT)}: {call.args[0].value}"
        for folder in ("umbral", "tools")
        for path in (ROOT / folder).rglob("*.py")
        for string in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(string, ast.JoinedStr)
        for call in ast.walk(string)
        if isinstance(call, ast.Call)
        and getattr(call.func, "id", "") in ("_", "N_", "ngettext")
        and isinstance(call.args[0], ast.Constant)
    ]
    assert hidden == []
