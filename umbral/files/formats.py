"""Telling a file's format by its first bytes, since its extension often lies."""

import re

from umbral.files.decoded import Refusal
from umbral.messages import N_, _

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

_FIJI = N_("It is in the {name} format. Open it in Fiji, and save it as TIFF.")
_GIMP = N_("It is in the {name} format. Open it in GIMP, and export it as PNG or TIFF.")
_CODE = N_("It is in the {name} format. Open it with {tool}.")
_BOOK = N_("It is in the {name} format. Export the page as PNG first.")
_PDF = N_("It is a {name} document. Use the command `umbral binarize`, or export a page as PNG.")
_RAW = N_("It is a camera's raw file. Develop it in darktable or RawTherapee, and export a TIFF.")
_VIDEO = N_("It is a video. Save one frame of it as PNG.")
_ARCHIVE = N_("It is a {name} archive or an office document. Take the picture out of it first.")

# Each has its first bytes, what to say, and the name and the tool that this mentions.
NOT_READ: list[tuple[bytes, str, *tuple[str, ...]]] = [
    (rb".{128}DICM", _CODE, "DICOM", "pydicom.dcmread(path).pixel_array"),
    (rb"[\x02\x08]\0[\0\x01\x05\x08]\0(UL|OB|CS|.\0\0\0)", _FIJI, "DICOM"),  # No preamble.
    (rb"%PDF", _PDF, "PDF"),
    (rb"%!PS|\xc5\xd0\xd3\xc6", _BOOK, "PostScript"),
    (rb"AT&TFORM", _BOOK, "DjVu"),
    (rb"(?i)\s*<(!doctype )?html", N_("It is a web page. Download the picture itself.")),
    (rb"(\xef\xbb\xbf)?\s*(<[?!].*)?<svg", _GIMP, "SVG"),
    (rb"version https://git-lfs", N_("It is a Git LFS pointer. Run `git lfs pull`.")),
    (rb"ZISRAWFILE", _FIJI, "Zeiss CZI"),
    (rb"\xda\xce\xbe\x0a", _FIJI, "Nikon ND2"),
    (rb"\x70\0\0\0....\x2a", _FIJI, "Leica LIF"),
    (rb"OLYMPUSRAWFORMAT", _FIJI, "Olympus OIR"),
    (rb".{208}MAP ", _FIJI, "MRC"),
    (rb".{344}n[+i]1\0|....n[+i]2\0", _FIJI, "NIfTI"),
    (rb"NRRD000", _FIJI, "NRRD"),
    (rb"SIMPLE  =", _CODE, "FITS", "astropy.io.fits.getdata(path)"),
    (rb"\x89HDF", _CODE, "HDF5", "h5py"),
    (rb"CDF[\x01\x02\x05]", _CODE, "netCDF", "xarray"),
    (rb"MATLAB \d", _CODE, "MATLAB", "scipy.io.loadmat(path)"),
    (rb"\x93NUMPY", _CODE, "NumPy", "numpy.load(path)"),
    (rb"8BPS", _GIMP, "Photoshop"),
    (rb"gimp xcf", _GIMP, "XCF"),
    (rb"\xff\x0a|\0\0\0\x0cJXL ", _GIMP, "JPEG XL"),
    (rb"\xff\xd8\xff\xf7", _CODE, "JPEG-LS", "imagecodecs.imread(path)"),
    (rb"v/1\x01", _GIMP, "OpenEXR"),
    (rb"\0\0\x01\0[^\0]\0|icns", N_("It is an icon. Open it in GIMP, and export a PNG.")),
    (rb"qoif|DDS |\x01\xda|#\?RADIANCE", _GIMP, "QOI/DDS/SGI/Radiance"),
    (rb"II\xbc", _CODE, "JPEG XR", "imagecodecs.imread(path)"),
    (rb"P[7F]\s", _GIMP, "PAM/PFM"),
    (rb"IIR[OS]|MMOR|IIU\0|FUJIFILMCCD|....ftypcrx ", _RAW),
    (rb"....ftyp|RIFF....AVI |\x1aE\xdf\xa3", _VIDEO),
    (rb"PK\x03\x04", _ARCHIVE, "ZIP"),
    (rb"\x1f\x8b", _ARCHIVE, "gzip"),
]


def format_of(start: bytes) -> str:
    """Name the format of a file that begins with these 512 bytes, or refuse it."""
    if not start:
        raise Refusal(_("It is empty."))
    for kind, signature in READ.items():
        if re.match(signature, start, re.DOTALL):
            return kind
    refuse_by_name(start)
    raise Refusal(_("It is not an image in a known format: {all}.").format(all=", ".join(READ)))


def refuse_by_name(start: bytes) -> None:
    """Refuse a file of a format that we know, but do not read."""
    for signature, advice, *names in NOT_READ:
        if re.match(signature, start, re.DOTALL):
            raise Refusal(_(advice).format_map(dict(zip(["name", "tool"], names, strict=False))))
