"""An address that students' copies of the lessons import from."""

from umbral.teaching.widgets.studio import Studio

__all__ = ["Studio"]
