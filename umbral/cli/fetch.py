"""`umbral fetch`: download the labs' pictures."""

import argparse
import sys

from umbral.messages import _
from umbral.samples import field


def main(arguments: list[str]) -> None:
    """Download every lab's pictures, and say where they are."""
    parser = argparse.ArgumentParser(
        prog="umbral fetch",
        description=_("Download the labs' pictures that FOLDER lacks or holds damaged."),
        epilog=_("The environment variable UMBRAL_MIRROR names another server to ask."),
    )
    parser.add_argument(
        "folder",
        nargs="?",
        metavar="FOLDER",
        help=_("default: where the labs look, which is UMBRAL_DATA if set, else your cache"),
    )
    chosen = parser.parse_args(arguments).folder
    try:
        folder = field.fetch_all(chosen)
    except (field.FetchError, KeyboardInterrupt) as error:
        sys.exit(str(error) or _("Interrupted. Run the same command to try again."))
    print(_("The labs' pictures are in {folder}").format(folder=folder))
    if chosen:
        print(_("To use them, set the environment variable UMBRAL_DATA to that folder."))
