"""Small picture files, made in memory."""

import io
import struct
import zlib

import numpy as np
import pillow_heif
import tifffile
from PIL import Image

RNG = np.random.default_rng(0)
RGB = RNG.integers(0, 256, (32, 48, 3), dtype=np.uint8)
DEEP = RNG.integers(0, 65536, (32, 48, 3), dtype=np.uint16)
GRAY = RGB[..., 0]
BLOCKS = np.kron([[0, 50, 100], [150, 200, 250]], np.ones((32, 32))).astype(np.uint8)
LOSSY = ["JPEG", "AVIF", "HEIC"]
FORMATS = ["PNG", "TIFF", "BMP", "GIF", "WEBP", "PPM", *LOSSY]


def encoded(image, kind, **options):
    image = Image.fromarray(image) if isinstance(image, np.ndarray) else image
    file = io.BytesIO()
    if kind == "HEIC":
        pillow_heif.from_pillow(image).save(file, quality=90, **options)
    else:
        image.save(file, kind, **({"lossless": True} if kind == "WEBP" else {}), **options)
    return file.getvalue()


def tiff(pixels, **options):
    file = io.BytesIO()
    tifffile.imwrite(file, pixels, **options)
    return file.getvalue()


def png(width, height, bits, color_type, *chunks):
    header = (b"IHDR", struct.pack(">IIBBBBB", width, height, bits, color_type, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))
        for name, body in [header, *chunks, (b"IEND", b"")]
    )


def declaring(kind, side):
    """A tiny file whose header claims side × side pixels."""
    if kind == "PNG":
        return png(side, side, 8, 0, (b"IDAT", zlib.compress(b"\0")))
    if kind == "PPM":
        return b"P5 %d %d 255\n\0" % (side, side)
    if kind == "TIFF":
        file = io.BytesIO(tiff(GRAY, compression="zlib"))
        with tifffile.TiffFile(file) as opened:
            for tag in ("ImageWidth", "ImageLength"):
                opened.pages[0].tags[tag].overwrite(side)
        return file.getvalue()
    data = bytearray(encoded(np.tile(GRAY, (2, 2)), kind))
    if kind == "WEBP":
        struct.pack_into("<I", data, 21, (side - 1) << 14 | side - 1)
    else:
        layout, offset = {
            "JPEG": (">HH", data.find(b"\xff\xc0") + 5),
            "BMP": ("<II", 18),
            "GIF": ("<HH", 6),
            "HEIC": (">II", data.find(b"ispe") + 8),
            "AVIF": (">II", data.find(b"ispe") + 8),
        }[kind]
        struct.pack_into(layout, data, offset, side, side)
    return bytes(data)
