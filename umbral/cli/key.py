"""`umbral key`: put a new background behind a photograph, a folder of frames or a video."""

import argparse
import contextlib
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from umbral import ThresholdError, composite, read_image, write_image
from umbral.chroma.keyer import key_frame, measure_screen
from umbral.files.write import FORMATS, is_protected
from umbral.messages import _, ngettext

Frame = NDArray[Any]
PICTURES = {*FORMATS, ".gif", ".heic", ".heif", ".avif", ".jp2"}
CODECS = dict.fromkeys([".mp4", ".m4v", ".mov", ".mkv", ".avi"], "libx264") | {
    ".webm": "libvpx-vp9"
}
VIDEOS = {*CODECS, ".mts", ".m2ts", ".ts", ".mpg", ".mpeg", ".wmv", ".flv", ".ogv", ".mxf", ".3gp"}
SAMPLES = 7  # The screen is measured on this many frames, spread over the clip.


def main(arguments: list[str]) -> None:
    """Key INPUT, or say why not and leave no output."""
    parser = argparse.ArgumentParser(
        prog="umbral key", description=_("Replace a green or blue screen with a new background.")
    )
    add = parser.add_argument
    add("input", type=Path, metavar="INPUT", help=_("a photograph, a folder of frames or a video"))
    add(
        "--out",
        type=Path,
        required=True,
        metavar="FILE",
        help=_("a picture; for a clip, a video or a folder for PNG frames"),
    )
    for flag, text in [
        ("--background", _("what goes behind; without it, pictures are saved with transparency")),
        ("--keep", _("a mask that is white on what must stay")),
        ("--drop", _("a mask that is white on what must go, such as walls and tape")),
    ]:
        add(flag, type=Path, metavar="PICTURE", help=text)
    add("--fps", type=_rate, default="25", help=_("frames a second of a folder (default: 25)"))
    options = parser.parse_args(arguments)
    try:
        count = key(options)
    except (ValueError, OSError, ThresholdError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(_("Interrupted. Nothing was written."))
    message = ngettext("Wrote {count} frame to {out}", "Wrote {count} frames to {out}", count)
    print(message.format(count=count, out=options.out))


def key(options: argparse.Namespace) -> int:
    """Do what the options ask, and return the number of frames."""
    source, out = options.input, options.out
    from_video = source.is_file() and source.suffix.lower() in VIDEOS
    to_video, is_photo = out.suffix.lower() in CODECS, not (from_video or source.is_dir())
    if not (is_photo or to_video or out.is_dir()) and out.suffix.lower() in PICTURES | VIDEOS:
        message = _("For a clip, --out must be a folder or end in one of {endings}.")
        raise ValueError(message.format(endings=", ".join(CODECS)))
    if to_video and not options.background:
        raise ValueError(_("A video cannot be transparent. Give --background, or write a folder."))
    files = _frames_in(source) if source.is_dir() else [source]
    inputs = [source, *files, *filter(None, [options.background, options.keep, options.drop])]
    _check_targets([out], inputs)
    background = read_image(options.background, color=True) if options.background else None
    keep, drop = (read_image(mask) if mask else None for mask in (options.keep, options.drop))
    if from_video or to_video:
        from umbral.cli import video

    def frames(step: int = 1) -> Iterable[Frame]:
        if from_video:
            return video.read_frames(source, step)
        return (read_image(file, color=True) for file in files[::step])

    count = video.count_frames(source) if from_video else len(files)
    screen = _screen_of(frames(max(1, -(-count // SAMPLES))), keep, drop)
    with tqdm(total=count, unit=_("frame"), disable=is_photo or None, leave=False) as progress:

        def keyed(frame: Frame) -> Frame:
            matte = key_frame(frame, screen, keep, drop)
            progress.update()
            return np.dstack(matte[::-1]) if background is None else composite(matte, background)

        if to_video and from_video:
            return video.convert(source, out, CODECS[out.suffix.lower()], keyed)
        if to_video:
            return video.assemble(
                map(keyed, frames()), out, CODECS[out.suffix.lower()], options.fps
            )
        if is_photo:
            write_image(out, keyed(*frames()))
            return 1
        names = [f"{number:06}" for number in range(count)] if from_video else _names(files)
        return _write_folder(frames(), keyed, [out / f"{name}.png" for name in names], inputs)


def _screen_of(frames: Iterable[Frame], keep: Frame | None, drop: Frame | None) -> Frame:
    """The median of the screen's color in those frames that show it. A title card does not."""
    colors, refusal = [], ThresholdError(_("The video has no frames."))
    for frame in frames:
        try:
            colors.append(measure_screen(frame, keep, drop))
        except ThresholdError as error:
            refusal = error
    if not colors:
        raise refusal
    return np.median(colors, axis=0)


def _frames_in(folder: Path) -> list[Path]:
    """The pictures of a folder, with 9.png before 10.png."""
    files = [p for p in folder.iterdir() if p.suffix.lower() in PICTURES and p.name[0] != "."]
    if not files:
        raise ValueError(_("There are no pictures in {folder}.").format(folder=folder))
    return sorted(files, key=lambda p: re.sub(r"\d+", lambda n: n[0].zfill(20), p.name))


def _names(files: list[Path]) -> list[str]:
    """Names for the outputs, in which a.png and a.jpg do not collide."""
    distinct = len({file.stem.casefold() for file in files}) == len(files)
    return [file.stem if distinct else file.name for file in files]


def _check_targets(targets: list[Path], inputs: list[Path]) -> None:
    taken = {(status.st_dev, status.st_ino) for status in map(os.stat, inputs)}
    for target in filter(Path.exists, targets):
        if (target.stat().st_dev, target.stat().st_ino) in taken:
            raise ValueError(_("{name} is an input. Choose another --out.").format(name=target))
        if is_protected(target):
            raise ValueError(_("{name} is read-only. Choose another --out.").format(name=target))


def _write_folder(
    frames: Iterable[Frame],
    keyed: Callable[[Frame], Frame],
    targets: list[Path],
    inputs: list[Path],
) -> int:
    """Write drafts, and give them their names only when all are done."""
    _check_targets(targets, inputs)
    folder = targets[0].parent
    with contextlib.ExitStack() as undo:
        if not folder.is_dir():
            folder.mkdir(parents=True)
            undo.callback(folder.rmdir)
        with tempfile.TemporaryDirectory(prefix=".umbral-", dir=folder) as drafts:
            for frame, target in zip(frames, targets, strict=False):
                write_image(Path(drafts, target.name), keyed(frame))
            written = [draft.replace(folder / draft.name) for draft in [*Path(drafts).iterdir()]]
        undo.pop_all()
    return len(written)


def _rate(text: str) -> Fraction:
    with contextlib.suppress(ValueError, ZeroDivisionError):
        if 0 < Fraction(text) <= 1000:
            return Fraction(text).limit_denominator(1001)
    raise argparse.ArgumentTypeError(_("Give a number above 0, such as 25 or 30000/1001."))
