"""Telling a file's format by its first bytes, since its extension often lies."""

import re

from umbral.files.decoded import Refusal

# A HEIF file lists four-letter brands, and the one that names its codec may be any of them.
_BRAND = rb"....ftyp(?:....){0,15}?"

READ = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff(?!\xf7)",
    "JPEG 2000": rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51",
    "TIFF": rb"II[*+]\0|MM\0[*+]",
    "BMP": rb"BM.{13}\0\0\0",
    "GIF": rb"GIF8[79]a",
    "WebP": rb"RIFF....WEBP",
    "PNM": rb"P[1-6f]\s",
    "AVIF": _BRAND + rb"avi[fs]",
    "HEIC": _BRAND + rb"(he[iv][cxms]|m[is]f1)",
}

_FIJI = "open it in Fiji, and save it as TIFF"
_GIMP = "open it in GIMP, and export it as PNG or TIFF"
_EXPORT = "export the page as PNG first"

# Each has its first bytes, what it is, and what to do about it.
NOT_READ = [
    (rb".{128}DICM", "a DICOM file", f"use pydicom.dcmread(path).pixel_array, or {_FIJI}"),
    (
        rb"[\x02\x08]\0[\0\x01\x05\x08]\0(UL|OB|CS|.\0\0\0)",
        "a DICOM file without a preamble",
        _FIJI,
    ),
    (rb"%PDF", "a PDF document", _EXPORT),
    (rb"%!PS|\xc5\xd0\xd3\xc6", "a PostScript document", _EXPORT),
    (rb"AT&TFORM", "a DjVu document", _EXPORT),
    (rb"(?i)\s*<(!doctype )?html", "a web page", "download the picture itself"),
    (rb"(\xef\xbb\xbf)?\s*(<[?!].*)?<svg", "an SVG drawing", _GIMP),
    (rb"version https://git-lfs", "a Git LFS pointer", "fetch the picture with git lfs pull"),
    (rb"ZISRAWFILE", "a Zeiss CZI file", _FIJI),
    (rb"\xda\xce\xbe\x0a", "a Nikon ND2 file", _FIJI),
    (rb"\x70\0\0\0....\x2a", "a Leica LIF file", _FIJI),
    (rb"OLYMPUSRAWFORMAT", "an Olympus OIR file", _FIJI),
    (rb".{208}MAP ", "an MRC file", _FIJI),
    (rb".{344}n[+i]1\0|....n[+i]2\0", "a NIfTI volume", _FIJI),
    (rb"NRRD000", "an NRRD volume", _FIJI),
    (rb"SIMPLE  =", "a FITS file", f"use astropy.io.fits.getdata(path), or {_FIJI}"),
    (rb"\x89HDF", "an HDF5 file", "take the array out of it with h5py"),
    (rb"CDF[\x01\x02\x05]", "a netCDF file", "open it with xarray"),
    (rb"MATLAB \d", "a MATLAB file", "take the array out of it with scipy.io.loadmat(path)"),
    (rb"\x93NUMPY", "a NumPy array", "use numpy.load(path)"),
    (rb"8BPS", "a Photoshop document", _GIMP),
    (rb"gimp xcf", "a GIMP document", _GIMP),
    (rb"\xff\x0a|\0\0\0\x0cJXL ", "a JPEG XL picture", _GIMP),
    (rb"\xff\xd8\xff\xf7", "a JPEG-LS picture", "use imagecodecs.imread(path)"),
    (rb"v/1\x01", "an OpenEXR picture", _GIMP),
    (rb"\0\0\x01\0[^\0]\0|icns", "an icon", _GIMP),
    (rb"qoif|DDS |\x01\xda|#\?RADIANCE", "a QOI, DDS, SGI or Radiance picture", _GIMP),
    (rb"II\xbc", "a JPEG XR picture", "use imagecodecs.imread(path)"),
    (rb"P[7F]\s", "a PAM or color PFM picture", _GIMP),
    (
        rb"IIR[OS]|MMOR|IIU\0|FUJIFILMCCD|....ftypcrx ",
        "a camera's raw file",
        "develop it in darktable or RawTherapee, and export it as TIFF",
    ),
    (rb"....ftyp|RIFF....AVI |\x1aE\xdf\xa3", "a video", "save one frame of it as PNG"),
    (rb"PK\x03\x04", "a ZIP archive or an office document", "take the picture out of it first"),
    (rb"\x1f\x8b", "a gzip archive", "unpack it first"),
]


def format_of(start: bytes) -> str:
    """Name the format of a file that begins with these 512 bytes, or refuse it."""
    if not start:
        raise Refusal("it is empty")
    for kind, signature in READ.items():
        if re.match(signature, start, re.DOTALL):
            return kind
    refuse_by_name(start)
    raise Refusal(f"it is not an image in a known format ({', '.join(READ)})")


def refuse_by_name(start: bytes) -> None:
    """Refuse a file of a format that we know, but do not read."""
    for signature, what, remedy in NOT_READ:
        if re.match(signature, start, re.DOTALL):
            raise Refusal(f"it is {what}, which umbral does not read; {remedy}")
