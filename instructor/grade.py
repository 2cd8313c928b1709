"""The same as `umbral grade`, for the class whose folder holds this file."""

import sys
from pathlib import Path

from umbral.cli import main

if __name__ == "__main__":
    main(["grade", "--folder", str(Path(__file__).parent), *sys.argv[1:]])
