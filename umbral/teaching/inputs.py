"""An address that students' copies of the lessons import from."""

from umbral.teaching.drawing.arguments import collected_warnings

__all__ = ["collected_warnings"]
