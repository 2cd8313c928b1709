"""Answers that the judges of lab 2 must refuse, and answers that they must take."""


def pipeline(name: str, body: str) -> str:
    return f"from scipy import ndimage\ndef {name}(page):\n    return {body}"


def scored(pages: str) -> str:
    return (
        'pipeline = lambda page: umbral.binarize(page, "otsu")\n'
        f"f = [umbral.score(pipeline(p), t).f_measure for p, t in {pages}.values()]\n"
        "mean_f, worst_f = 100 * np.mean(f), round(100 * min(f))"
    )


def saved(name: str, options: str, ink: str = "~") -> str:
    mask = "umbral.binarize_sauvola(gray_notes, window=101)"
    return f'name = "{name}"\numbral.write_image(name, {ink}{mask}, {options})'


WRONG = {
    "causes": [
        ('a, b, c = "pale ink", "small window", "uneven paper"', "false positives"),
        ('a, b, c = "uneven paper", "pale ink", "small window"', "middle"),
    ],
    "clean": [
        (pipeline("clean", 'umbral.binarize(page, "sauvola")'), "paper away"),
        (
            "from scipy.ndimage import grey_closing\n"
            + pipeline("clean", "umbral.binarize(page / grey_closing(page + 1.0, 101))"),
            "other windows",
        ),
        (pipeline("clean", '~umbral.binarize(page, "sauvola")'), "True on the ink"),
        (pipeline("clean", "page"), "gray levels"),
        (pipeline("clean", 'umbral.binarize(page, "document")'), "your own"),
        (pipeline("clean", "255 * page // ndimage.grey_closing(page | 1, 25) > 0"), "overflows"),
    ],
    "report": [
        (scored("tuning"), "tuning pages"),
        (scored("testing") + "\nworst_f = max(f)", "lowest"),
    ],
    "book": [
        (pipeline("read_book", 'umbral.binarize(page, "otsu")'), "follow the light"),
        (pipeline("read_book", 'umbral.binarize(page, "sauvola")'), "window"),
        (pipeline("read_book", "umbral.binarize_sauvola(page, k=0.08)"), "more contrast"),
        (
            pipeline("read_book", "ndimage.binary_dilation(umbral.binarize_sauvola(page))"),
            "Do not grow",
        ),
    ],
    "seven_pens": [
        ("writing = umbral.binarize_sauvola(gray_notes)", "wider window"),
        ("writing = umbral.binarize_sauvola(notes[..., 0], window=101)", "another channel"),
        ("writing = umbral.binarize_sauvola(gray_notes, window=101, k=0.04)", "sure paper"),
        ('writing = pictures.sure("graph_paper").ink', "own rough truth"),
    ],
    "red_pen": [
        ("red_pen = notes[..., 1] < 130", "marker"),
        ("red_pen = notes[..., 0] - notes[..., 1] > 40", "wrap around"),
    ],
    "saved": [
        (saved("a.png", "dpi=300"), "one bit"),
        (saved("b.png", "bits=1"), "resolution"),
        (saved("c.tif", "dpi=300, bits=1", ink=""), "white ink"),
        ('name = "absent.tif"', "file that you wrote"),
    ],
    "error_rate": [("rate = 3", "edit distance"), ("rate = 3 / 9", "not of the OCR")],
    "helps_or_hurts": [('shadow, tiny = "helps", "helps"', "Compare")],
}
RIGHT = {
    "causes": ['a, b, c = "Uneven paper", "small_window", "pale ink"'],
    "clean": [
        "from scipy.ndimage import grey_closing, uniform_filter\n"
        + pipeline(
            "clean", "255 * umbral.binarize(page / grey_closing(uniform_filter(page + 1.0), 25))"
        )
    ],
    "report": [scored("testing")],
    "book": [pipeline("read_book", 'umbral.binarize(page, "document")')],
    "seven_pens": [
        'writing = umbral.binarize(notes.min(axis=2), "document", sharpness=0.95)',
        "writing = gray_notes < 180",
    ],
    "red_pen": ["red_pen = notes[..., 0] > 1.3 * notes[..., 1] + 10"],
    "saved": [saved("d.png", "dpi=299.72, bits=1")],
    "error_rate": ["rate = '30%'"],
    "helps_or_hurts": ['shadow, tiny = "Helps", "Hurts"'],
}
