"""Whether a JPEG is whole. Its decoder paints missing rows gray, and Pillow does not say so."""

import io
import re
from typing import IO, NamedTuple

import numpy as np

from umbral.files.decoded import Page, Refusal, Truncated
from umbral.files.decoders import open_with_pillow
from umbral.messages import N_, _

_MARKER = re.compile(rb"\xff[^\0\xd0-\xd7\xff]")  # Any but the restarts within a scan.
_RESTART = re.compile(rb"\xff([\xd0-\xd7])")
_END, _SCAN, _PROGRESSIVE = 0xD9, 0xDA, 0xC2
_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
_BETWEEN_SCANS = {0xC4, 0xCC, 0xDA, 0xDB, 0xDC, 0xDD, 0xFE, *range(0xE0, 0xF0)}
_CUT = N_("This JPEG file is truncated or damaged: its last rows are missing.")
_ZEROS = 64  # More zero bytes in a row than a photograph ends with.
# Bytes that a decoder reads as pixels if, and only if, it is still short of some.
_FILLER = b"".join(bytes(range(1, 255, 3)) + bytes([0xFF, 0xD0 + n]) for n in range(8))


class _Layout(NamedTuple):
    frame: int  # The marker that names the kind of coding.
    last_scan: slice
    closed: bool  # Whether the end marker follows.
    unsent: int  # How many of a progressive file's coefficients never got their last bit.


def decode(file: IO[bytes]) -> Page:
    """Decode the picture, whatever follows it. Further ones are previews and gain maps."""
    data = file.read()
    frame, scan, closed, unsent = _layout(data)

    def ended_with(ending: bytes, stop: int = scan.stop) -> Page:
        whole = b"".join([memoryview(data)[:stop], ending, b"\xff\xd9"])
        return open_with_pillow(io.BytesIO(whole), "JPEG").decode(0)

    decoded = ended_with(b"")
    restarts = np.frombuffer(b"".join(_RESTART.findall(data, scan.start, scan.stop)), np.uint8)
    gray_corner = np.all(np.abs(decoded.bands[-1, -1] - 127.5) < 1)
    in_doubt = frame <= _PROGRESSIVE and (frame == _PROGRESSIVE or gray_corner or not closed)
    if in_doubt and not np.array_equal(decoded.bands, ended_with(_FILLER).bands):
        raise Refusal(_(_CUT))
    # A failed copy leaves zeros in place of the rest, and they decode. So may a blank margin
    # be all zeros, but then none is left over.
    if frame <= _PROGRESSIVE and data.endswith(bytes(_ZEROS), scan.start, scan.stop):
        ends = len(data[: scan.stop].rstrip(b"\0")) + _ZEROS // 2, scan.stop - _ZEROS // 2
        early, late = (np.array_equal(decoded.bands, ended_with(_FILLER, n).bands) for n in ends)
        if late and not early:
            raise Refusal(_(_CUT))
    if unsent and not closed:
        raise Truncated
    if not closed:
        return decoded._replace(note=_("It has no end marker, so check its last rows."))
    if unsent or np.any(np.diff(restarts) % 8 != 1):
        return decoded._replace(note=_("Some of its rows or its finer detail are missing."))
    return decoded


def _layout(data: bytes) -> _Layout:
    """Walk from marker to marker, as far as they make sense."""
    at, frame, unsent, code, scan = 2, 0, 0, 0, None
    while found := _MARKER.search(data, at):
        code, start = found[0][1], found.end()
        at = start + int.from_bytes(data[start : start + 2])
        header = data[start + 2 : at]
        if code == _END or at > len(data) or (scan and code not in _BETWEEN_SCANS):
            break
        if code in _FRAMES:
            frame, unsent = code, 64 * header[5]
            if header[0] != 8:
                text = _("JPEG is not supported at {n} bits. Use imagecodecs.imread(path).")
                raise Refusal(text.format(n=header[0]))
        elif code == _SCAN:
            if len(header) < 6 or len(header) != 4 + 2 * header[0]:
                break
            following = _MARKER.search(data, at)
            scan = slice(at, following.start() if following else len(data))
            at = scan.stop
            if header[-1] % 16 == 0:
                unsent -= header[0] * (header[-2] - header[-3] + 1)
        if scan and not data.startswith(b"\xff", at):
            break
    if scan is None:
        raise Truncated
    return _Layout(frame, scan, code == _END, max(unsent, 0) if frame == _PROGRESSIVE else 0)
