def pipeline(name, body):
    return f"def {name}(page):\n    return {body}"


def scored(pages):
    return (
        'pipeline = lambda page: umbral.binarize(page, "otsu")\n'
        f"f = [umbral.score(pipeline(p), t).f_measure for p, t in {pages}.values()]\n"
        "mean_f, worst_f = 100 * np.mean(f), round(100 * min(f))"
    )


def saved(name, options, ink="~"):
    mask = "umbral.binarize_sauvola(gray_notes, window=101)"
    return f'name = "{name}"\numbral.write_image(name, {ink}{mask}, {options})'


WRONG = {
    "L2.1": [
        ('a, b, c = "pale ink", "small window", "uneven paper"', "false positives"),
        ('a, b, c = "uneven paper", "pale ink", "small window"', "middle"),
    ],
    "L2.2": [
        (pipeline("clean", 'umbral.binarize(page, "sauvola")'), "paper away"),
        (
            "from scipy.ndimage import grey_closing\n"
            + pipeline("clean", "umbral.binarize(page / grey_closing(page + 1.0, 101))"),
            "other windows",
        ),
        (pipeline("clean", '~umbral.binarize(page, "sauvola")'), "True on the ink"),
        (pipeline("clean", "page"), "gray levels"),
        (pipeline("clean", 'umbral.binarize(page, "document")'), "your own"),
    ],
    "L2.3": [
        (scored("tuning"), "tuning pages"),
        (scored("testing") + "\nworst_f = max(f)", "lowest"),
    ],
    "L2.4": [
        (pipeline("read_book", 'umbral.binarize(page, "otsu")'), "follow the light"),
        (pipeline("read_book", 'umbral.binarize(page, "sauvola")'), "window"),
        (pipeline("read_book", "umbral.binarize_sauvola(page, k=0.08)"), "more contrast"),
    ],
    "L2.5": [('channel = "green"', "absorbs green"), ('channel = "blue"', "absorbs blue")],
    "L2.6": [
        ("writing = umbral.binarize_sauvola(gray_notes)", "wider window"),
        ("writing = umbral.binarize_sauvola(notes[..., 0], window=101)", "another channel"),
        ("writing = umbral.binarize_sauvola(gray_notes, window=101, k=0.04)", "sure paper"),
        ('writing = lab2.sure("graph_paper").ink', "own rough truth"),
    ],
    "L2.7": [
        ("red_pen = notes[..., 1] < 130", "marker"),
        ("red_pen = notes[..., 0] - notes[..., 1] > 40", "wrap around"),
    ],
    "L2.8": [
        (saved("a.png", "dpi=300"), "one bit"),
        (saved("b.png", "bits=1"), "resolution"),
        (saved("c.tif", "dpi=300, bits=1", ink=""), "white ink"),
        ('name = "absent.tif"', "file that you wrote"),
    ],
}
RIGHT = {
    "L2.1": ['a, b, c = "Uneven paper", "small_window", "pale ink"'],
    "L2.2": [
        "from scipy.ndimage import grey_closing, uniform_filter\n"
        + pipeline(
            "clean", "255 * umbral.binarize(page / grey_closing(uniform_filter(page + 1.0), 25))"
        )
    ],
    "L2.3": [scored("testing")],
    "L2.4": [pipeline("read_book", 'umbral.binarize(page, "document")')],
    "L2.5": ['channel = "Red"', "channel = 0"],
    "L2.6": [
        'writing = umbral.binarize(notes.min(axis=2), "document", sharpness=0.95)',
        "writing = gray_notes < 180",
    ],
    "L2.7": ["red_pen = notes[..., 0] > 1.3 * notes[..., 1] + 10"],
    "L2.8": [saved("d.png", "dpi=299.72, bits=1")],
}
