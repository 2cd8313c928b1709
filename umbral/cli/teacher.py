"""What the teacher's commands share: how they end when something is wrong."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from umbral.grading import GradingError
from umbral.messages import _


@contextmanager
def plain_errors() -> Iterator[None]:
    """End with a sentence in place of a traceback."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # Not every console can show every name.
        sys.stdout.reconfigure(errors="replace")
    try:
        yield
    except (GradingError, OSError) as problem:
        sys.exit(str(problem))
    except ModuleNotFoundError as error:
        message = _(
            "This needs {package}. At the top of umbral's repository, run:"
            '  python -m pip install ".[instructor]"'
        )
        sys.exit(message.format(package=error.name))
    except KeyboardInterrupt:
        print("\n" + _("Stopped. Run the same command to go on from here."), file=sys.stderr)
        sys.exit(130)
