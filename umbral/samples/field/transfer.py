"""Downloading with Pooch: one progress bar, whole files or none, and failures in plain words."""

import os
import random
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from multiprocessing.pool import ThreadPool
from pathlib import Path
from urllib.parse import urlsplit

from umbral.files.write import replacing
from umbral.messages import N_, _
from umbral.samples.field.sources import Source

DEFAULT_BASE = "https://raw.githubusercontent.com"
AT_ONCE = 6  # The nuclei come as 200 tiny files, so the time goes in waiting for answers.
PATIENCE = 30  # Seconds of silence from the server before giving up.
TRIES = 7  # For each file, of a server that is busy or drops the connection.
FIRST_WAIT = 0.5  # Seconds. Each further wait is twice as long.
LONGEST_WAIT = 120  # Seconds. A server that asks for more is left alone.
BUSY = (408, 429, 500, 502, 503, 504)

OFFLINE = N_(
    "To work with no network, run `umbral fetch FOLDER` (or `python start.py fetch FOLDER`) on a "
    "computer that has one, bring that folder here, and set UMBRAL_DATA to it."
)
RESUME = N_("Try again: the files that arrived whole are kept.")


class _Plain(BaseException):
    def _render_traceback_(self) -> list[str]:
        """Have Jupyter show the message alone: no line of code is at fault."""
        return [str(self)]


class FetchError(_Plain, OSError):
    """The pictures cannot be had. The message says why, and what to do."""


class _Interrupted(_Plain, KeyboardInterrupt):
    pass


class _PassingError(FetchError):
    """A failure that is worth so many `tries`, the next not before `wait` seconds."""

    def __init__(self, message: str, tries: int, wait: float = 0) -> None:
        super().__init__(message)
        self.tries, self.wait = tries, wait


class _Pause:
    """Shared by the threads, so that all of them wait when the server turns one away."""

    def __init__(self) -> None:
        self._until, self._closed = 0.0, threading.Event()

    def extend(self, seconds: float) -> None:
        self._until = max(self._until, time.monotonic() + seconds)

    def wait(self) -> bool:
        """Wait it out, and say whether the download is still wanted."""
        while (left := self._until - time.monotonic()) > 0 and not self._closed.wait(left):
            pass
        return not self._closed.is_set()

    def close(self) -> None:
        self._closed.set()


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
            closing(_Pause()) as pause,
            tqdm(
                desc=_("Fetching {title}").format(title=title),
                total=sum(source.size for source in wanted),
                unit="B",
                unit_scale=True,
                ncols=79,
                ascii=os.name == "nt",
                file=sys.stdout,
            ) as bar,
        ):

            def fetch(source: Source) -> tuple[Source, Path]:
                return source, _with_retries(source, base, scratch, pause, bar.write)

            for source, arrived in pool.imap(fetch, wanted):
                # A copy, since only its owner may read Pooch's file, and a class shares these.
                with replacing(root / source.file) as file:
                    file.write(arrived.read_bytes())
                bar.update(source.size)
    except KeyboardInterrupt:
        raise _Interrupted(" ".join([_("The download was interrupted."), _(RESUME)])) from None
    except FetchError as error:
        raise FetchError(f"{error} {_(RESUME)}") from None
    except OSError as error:
        text = _(
            "Cannot store the pictures in '{root}': {cause}. Choose a folder that you may write in "
            "and that has room, run `umbral fetch FOLDER`, and set UMBRAL_DATA to it."
        )
        raise FetchError(text.format(root=root, cause=error.strerror or error)) from None


def _base() -> str:
    base = (os.environ.get("UMBRAL_MIRROR", "").strip() or DEFAULT_BASE).rstrip("/")
    try:
        parts = urlsplit(base)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return base
    except ValueError:  # Such as a port that is not a number.
        pass
    text = _(
        "UMBRAL_MIRROR must be an address that begins with http:// or https://, not '{base}'. "
        "To use a folder of pictures, set UMBRAL_DATA instead."
    )
    raise FetchError(text.format(base=base))


def _with_retries(
    source: Source, base: str, scratch: str, pause: _Pause, say: Callable[[str], object]
) -> Path:
    """Back off by random times, so that a class behind one address does not return all at once."""
    tries = 0
    while pause.wait():
        try:
            return _retrieve(source, base, scratch)
        except _PassingError as error:
            if (tries := tries + 1) >= error.tries or error.wait > LONGEST_WAIT:
                raise
            seconds = error.wait + FIRST_WAIT * 2 ** (tries - 1) * random.uniform(0.5, 1.5)
            if seconds > 5:
                say(_("The server is busy. Trying again in {n:.0f} seconds.").format(n=seconds))
            pause.extend(seconds)
    raise FetchError(_("The download was interrupted."))


def _retrieve(source: Source, base: str, scratch: str) -> Path:
    """Download one file to somewhere in `scratch`, and check its hash."""
    import pooch
    import requests
    import urllib3

    mirrored = base != DEFAULT_BASE
    names = {
        "server": urlsplit(base).netloc.rpartition("@")[2],
        "file": source.file,
    }  # No password.
    advice = _("Check UMBRAL_MIRROR, or unset it.") if mirrored else _("Another network may help.")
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
            assert error.response is not None
            status, wait = error.response.status_code, 0.0
            text = _("{server} answered with error {status} for {file}.")
            message = " ".join([text.format(status=status, **names), advice, _(OFFLINE)])
            if status in BUSY:
                with suppress(KeyError, urllib3.exceptions.InvalidHeader):
                    wait = urllib3.Retry().parse_retry_after(error.response.headers["Retry-After"])
                if wait > LONGEST_WAIT:
                    text = _("{server} is busy, and asks you to wait {minutes:.0f} minutes.")
                    message = " ".join([text.format(minutes=wait / 60, **names), _(OFFLINE)])
                raise _PassingError(message, TRIES, wait) from None
            if status != 404:
                break
        except requests.RequestException as error:
            cause = error.args[0] if error.args else None
            if isinstance(cause, urllib3.exceptions.MaxRetryError):  # It never connected.
                text = _("Cannot reach {server}. Check the network.").format(**names)
                raise _PassingError(" ".join([text, advice, _(OFFLINE)]), 3) from None
            message = _("The download of {file} broke off.").format(**names)
            raise _PassingError(message, TRIES) from None
        except ValueError:
            text = _(
                "What {server} sent as {file} has the wrong hash, and was thrown away. "
                "If this network has a sign-in page, sign in."
            )
            message = " ".join([text.format(**names), advice])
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
