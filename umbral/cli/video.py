"""Reading and writing video for `umbral key`, with PyAV."""

import contextlib
import io
import itertools
import math
import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.files.write import replacing
from umbral.messages import _

try:
    import av
except ImportError:
    raise OSError(_("Video needs PyAV. Install it with: python -m pip install av")) from None

Frame = NDArray[Any]
CONTAINERS = {".mkv": "matroska", ".m4v": "mp4"}  # The others are named as they end.
BT709, LIMITED_RANGE = 1, 1  # FFmpeg's codes for the usual way to store video's colors.
# Before version 19, PyAV refuses tags that are not UTF-8 unless told otherwise.
ANY_TAGS: Any = {"metadata_errors": "ignore"} if int(av.__version__.split(".")[0]) < 19 else {}


def count_frames(path: Path) -> int:
    """The number of frames, without decoding them. A file that ends early gets a warning."""
    with _reading(path) as (clip, stream):
        count, end = 0, 0.0
        for packet in clip.demux():
            count += packet.stream is stream and packet.size > 0 and not packet.is_discard
            if packet.pts is not None:
                end = max(end, float((packet.pts + (packet.duration or 0)) * packet.time_base))
        if end < (clip.duration or 0) / av.time_base - 0.5:
            message = _("{name} seems to be cut short: it ends after {end:.1f} seconds.")
            print(message.format(name=path, end=end), file=sys.stderr)
        return count


def read_frames(path: Path, step: int = 1) -> Iterator[Frame]:
    """Every `step`-th frame, upright and in RGB."""
    with _reading(path) as (clip, stream):
        yield from map(_upright, itertools.islice(clip.decode(stream), 0, None, step))


def convert(source: Path, out: Path, codec: str, change: Callable[[Frame], Frame]) -> int:
    """Write `source` with each frame changed. Every frame keeps its time, and the sound is kept."""
    with _reading(source) as (clip, stream), _writing(out) as output:
        with _reading(source) as (again, same):
            first = next(again.decode(same))
        rate, count = stream.guessed_rate or Fraction(25), 0
        picture = _add_video(output, codec, rate, _upright(first))
        if out.suffix.lower() != ".avi":  # AVI has no times, only a frame rate.
            picture.codec_context.time_base = stream.time_base
        if aspect := stream.sample_aspect_ratio:
            picture.codec_context.sample_aspect_ratio = (
                1 / aspect if first.rotation % 180 else aspect
            )
        sounds = {sound.index: _add_sound(output, sound) for sound in clip.streams.audio}
        # AVI stores no times, and those guessed for reordered frames are wrong.
        timed = clip.format.name != "avi" or not stream.codec_context.has_b_frames
        earliest = -math.inf
        for packet in clip.demux(stream, *clip.streams.audio):
            if packet.stream is not stream:
                sounds[packet.stream.index](packet)
                continue
            for frame in packet.decode():
                known = timed and frame.pts is not None
                time = max(frame.pts * stream.time_base if known else count / rate, earliest)
                _encode(picture, change(_upright(frame)), time)
                earliest = time + picture.codec_context.time_base
                count += 1
        output.mux(picture.encode())
    return count


def assemble(frames: Iterable[Frame], out: Path, codec: str, rate: Fraction) -> int:
    """Write these frames as a silent video."""
    with _writing(out) as output:
        for number, frame in enumerate(frames):
            if number == 0:
                picture = _add_video(output, codec, rate, frame)
            _encode(picture, frame, number / rate)
        output.mux(picture.encode())
    return number + 1


@contextlib.contextmanager
def _reading(path: Path) -> Iterator[tuple[Any, Any]]:
    try:
        with av.open(f"file:{path}", **ANY_TAGS) as clip:
            if not clip.streams.video:
                raise ValueError(_("{name} holds no video.").format(name=path))
            yield clip, clip.streams.video[0]
    except av.FFmpegError as error:
        message = _("Cannot read {name} as a video: {cause}.")
        raise ValueError(message.format(name=path, cause=error.strerror)) from None


@contextlib.contextmanager
def _writing(path: Path) -> Iterator[Any]:
    container = CONTAINERS.get(path.suffix.lower(), path.suffix.lower()[1:])
    try:
        with replacing(path) as file, av.open(file, "w", format=container) as output:
            yield output
    except (av.FFmpegError, OSError) as error:
        message = _("Cannot make the video {name}: {cause}.")
        raise OSError(message.format(name=path, cause=error.strerror or error)) from None


def _upright(frame: Any) -> Frame:
    return np.rot90(frame.to_ndarray(format="rgb24"), round(frame.rotation / 90))


def _add_video(output: Any, codec: str, rate: Fraction, first: Frame) -> Any:
    stream = output.add_stream(codec, rate, options={"crf": "18"})
    encoder = stream.codec_context
    encoder.height, encoder.width = first.shape[:2]
    encoder.pix_fmt = "yuv444p" if encoder.height % 2 or encoder.width % 2 else "yuv420p"
    encoder.time_base = 1 / rate
    encoder.colorspace, encoder.color_range = BT709, LIMITED_RANGE
    return stream


def _add_sound(output: Any, sound: Any) -> Callable[[Any], None]:
    """A function that copies a packet of `sound`, or encodes it anew if `output` cannot hold it."""
    try:  # Only a trial tells: a container may know a codec, and still refuse it.
        with av.open(io.BytesIO(), "w", format=output.format.name) as trial:
            trial.add_stream_from_template(sound)
            trial.start_encoding()
    except (av.FFmpegError, ValueError):
        codec = "libopus" if output.format.name == "webm" else "aac"
        encoder = output.add_stream(
            codec, 48000, layout="mono" if sound.codec_context.channels == 1 else "stereo"
        )

        def encode(packet: Any) -> None:
            for frame in [*packet.decode(), *([] if packet.size else [None])]:
                output.mux(encoder.encode(frame))

        return encode
    twin = output.add_stream_from_template(sound)

    def copy(packet: Any) -> None:
        if packet.size:
            packet.stream = twin
            output.mux(packet)

    return copy


def _encode(stream: Any, rgb: Frame, time: Fraction | float) -> None:
    encoder = stream.codec_context
    if rgb.shape[:2] != (encoder.height, encoder.width):
        raise ValueError(_("The frames of a video must all have the same size."))
    frame = av.VideoFrame.from_ndarray(np.rint(255 * rgb).astype(np.uint8), format="rgb24")
    frame = frame.reformat(format=encoder.pix_fmt, dst_colorspace="itu709", dst_color_range="MPEG")
    frame.time_base = encoder.time_base
    frame.pts = math.floor(time / frame.time_base + Fraction(1, 2))
    stream.container.mux(stream.encode(frame))
