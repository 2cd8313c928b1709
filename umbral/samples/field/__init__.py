"""The labs' real pictures, which belong to other people and are downloaded on first use.

``SOURCES.tsv``, beside this file, lists each with its origin, hash, credit and terms. The
environment variable ``UMBRAL_DATA`` names a folder that already holds them, and
``UMBRAL_MIRROR`` another server to ask.
"""

import os
from pathlib import Path

from umbral.messages import _
from umbral.samples.field import sources
from umbral.samples.field.transfer import FetchError, download

__all__ = ["FetchError", "fetch", "fetch_all", "is_present"]


def fetch(name: str) -> Path:
    """Return the folder of pictures called `name`, downloading what the cache lacks.

    The names are nuclei, microscopy, manuscripts, phone, barcodes and screens. Every file is
    checked against its hash. A folder named by ``UMBRAL_DATA`` is only ever read.

    Raises
    ------
    FetchError
        If the pictures cannot be had. The message gives the remedy.
    """
    root = _root()
    lacking = sources.lacking(root, name)
    if lacking and os.environ.get("UMBRAL_DATA"):
        text = _(
            "UMBRAL_DATA names the folder '{root}', where {file} is missing, unreadable or "
            "changed. Point UMBRAL_DATA at the folder that `umbral fetch` filled, "
            "or run `umbral fetch` (or `python start.py fetch`) to fill this one, "
            "or unset UMBRAL_DATA to download into your own cache."
        )
        raise FetchError(text.format(root=root, file=lacking[0].file))
    download(lacking, root, name)
    return root / name


def is_present(name: str) -> bool:
    """Say whether `fetch` would return this folder without downloading anything."""
    return not sources.lacking(_root(), name)


def fetch_all(folder: str | os.PathLike[str] | None = None) -> Path:
    """Complete `folder` with every lab's pictures. The default is where `fetch` looks."""
    root = _absolute(folder) if folder else _root()
    for name in sources.folders():
        download(sources.lacking(root, name), root, name)
    return root


def _root() -> Path:
    if named := os.environ.get("UMBRAL_DATA"):
        return _absolute(named)
    import pooch

    return _absolute(pooch.os_cache("umbral-course")) / "field"


def _absolute(folder: str | os.PathLike[str]) -> Path:
    return Path(os.path.abspath(os.path.expanduser(folder)))
