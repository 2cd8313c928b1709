"""Run the `umbral` command as ``python -m umbral.cli``."""

from umbral.cli import main

if __name__ == "__main__":
    main()
