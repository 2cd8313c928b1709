"""nbgrader reads this file when it is run from this folder."""

from pathlib import Path

from umbral.grading.nbgrader_plugin import configure

configure(get_config(), Path(__file__).parent)  # noqa: F821
