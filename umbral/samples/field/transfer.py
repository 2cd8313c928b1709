"""Downloading with Pooch: one progress bar, whole files or none, and failures in plain words."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from multiprocessing.pool import ThreadPool
from pathlib import Path
from urllib.parse import urlsplit

from umbral.files.write import replacing
from umbral.samples.field.sources import Source

DEFAULT_BASE = "https://raw.githubusercontent.com"
AT_ONCE = 6  # The nuclei come as 200 tiny files, so the time goes in waiting for answers.
PATIENCE = 30  # Seconds of silence from the server before giving up.

OFFLINE = (
    "To work with no network, run `umbral fetch FOLDER` (or `python start.py fetch FOLDER`) on a "
    "computer that has one, bring that folder here, and set UMBRAL_DATA to it."
)
RESUME = "Try again: the files that arrived whole are kept."


class _Plain(BaseException):
    def _render_traceback_(self) -> list[str]:
        """Have Jupyter show the message alone: no line of code is at fault."""
        return [str(self)]


class FetchError(_Plain, OSError):
    """The pictures cannot be had. The message says why, and what to do."""


class _Interrupted(_Plain, KeyboardInterrupt):
    pass


def download(wanted: list[Source], root: Path, title: str) -> None:
    """Put the `wanted` files under `root`. A file appears there only once its hash is right."""
    if not wanted:
        return
    from tqdm import tqdm  # Plain text, which needs no widget and works in a terminal too.

    base = _base()
    try:
        for parent in {(root / source.file).parent for source in wanted}:
            parent.mkdir(parents=True, exist_ok=True)
        with (
            _pooch_silenced(),
            tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
            ThreadPool(AT_ONCE) as pool,  # Unlike an executor, it can be left without waiting.
            tqdm(
                desc=f"Fetching {title}",
                total=sum(source.size for source in wanted),
                unit="B",
                unit_scale=True,
                ncols=79,
                ascii=os.name == "nt",
                file=sys.stdout,
            ) as bar,
        ):
            arrivals = pool.imap(lambda source: _retrieve(source, base, scratch), wanted)
            for source, arrived in zip(wanted, arrivals, strict=True):
                # A copy, since only its owner may read Pooch's file, and a class shares these.
                with replacing(root / source.file) as file:
                    file.write(arrived.read_bytes())
                bar.update(source.size)
    except KeyboardInterrupt:
        raise _Interrupted(f"The download was interrupted. {RESUME}") from None
    except FetchError as error:
        raise error from None
    except OSError as error:
        raise FetchError(
            f"Cannot store the pictures in '{root}': {error.strerror or error}. Choose a folder "
            "that you may write in and that has room, run `umbral fetch FOLDER`, "
            "and set UMBRAL_DATA to it."
        ) from None


def _base() -> str:
    base = (os.environ.get("UMBRAL_MIRROR", "").strip() or DEFAULT_BASE).rstrip("/")
    try:
        parts = urlsplit(base)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return base
    except ValueError:  # Such as a port that is not a number.
        pass
    raise FetchError(
        f"UMBRAL_MIRROR must be an address that begins with http:// or https://, not '{base}'. "
        "To use a folder of pictures, set UMBRAL_DATA instead."
    )


def _retrieve(source: Source, base: str, scratch: str) -> Path:
    """Download one file to somewhere in `scratch`, and check its hash."""
    import pooch
    import requests

    mirrored = base != DEFAULT_BASE
    server = urlsplit(base).netloc.rpartition("@")[2]  # Without any password.
    advice = "Check UMBRAL_MIRROR, or unset it." if mirrored else "Try again on another network."
    # A mirror may also be a plain web server over the folder that `umbral fetch` filled.
    for address in [source.address, source.file] if mirrored else [source.address]:
        try:
            found = pooch.retrieve(
                f"{base}/{address}",
                known_hash=f"sha256:{source.sha256}",
                fname=source.file.replace("/", "_"),
                path=scratch,
                downloader=pooch.HTTPDownloader(timeout=PATIENCE, chunk_size=2**16),
            )
            return Path(found)
        except requests.HTTPError as error:
            status = getattr(error.response, "status_code", None)
            message = f"{server} answered with error {status} for {source.file}. {advice} {OFFLINE}"
            if status != 404:
                break
        except requests.RequestException as error:
            if error.request is None:  # It failed after the answer had begun.
                raise FetchError(f"The download of {source.file} broke off. {RESUME}") from None
            what = "the network and UMBRAL_MIRROR" if mirrored else "the network"
            message = f"Cannot reach {server}. Check {what}, and try again. {OFFLINE}"
            break
        except ValueError:
            message = (
                f"What {server} sent as {source.file} has the wrong hash, and was thrown away. "
                f"If this network has a sign-in page, sign in and try again. {advice}"
            )
            break
    raise FetchError(message)


@contextmanager
def _pooch_silenced() -> Iterator[None]:
    """Keep Pooch from printing a line, with the user's own path in it, for every file."""
    import pooch

    logger = pooch.get_logger()
    before, logger.disabled = logger.disabled, True
    try:
        yield
    finally:
        logger.disabled = before
