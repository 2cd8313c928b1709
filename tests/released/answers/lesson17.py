MARKS = "def marks(errors, goal, limit, out_of): return "
WHO = "rounded, fog, photograph = "
FULL = "def choose_full(image): g = greenness(image); return "

WRONG = {
    "17.1": [('fooled_by = "astronaut"', "reaches the top"), ('fooled_by = "coffee"', "top left")],
    "17.2": [
        ("least_soft_error = 1.3 / 8", "all eight"),
        ("least_soft_error = 1.3 / 6", "0.05 or 0.95"),
        ("least_soft_error = 1.2", "the sum"),
    ],
    "17.3": [
        (MARKS + "np.interp(np.mean(errors), [goal, limit], [out_of, 0])", "Cap each"),
        (MARKS + "out_of * (limit - np.minimum(errors, limit).mean()) / (limit - goal)", "no more"),
    ],
    "17.4": [("def mended(i): return (i[..., 1] - i[..., ::2].max(axis=-1)) / 255", "uint8")],
    "17.5": [(WHO + '"A", "C", "B"', "few pixels"), (WHO + '"C", "B", "A"', "no error in alpha")],
    "17.6": [
        ("their_greenness = -0.43", "what they meant"),
        ("their_greenness = 0", "wraps"),
        ("their_greenness = 146", "divide"),
    ],
    "17.7": [
        (FULL + "0.3", "constant"),
        (FULL + "g.max()", "leaves a haze"),
        (FULL + "np.median(g)", "most of the frame"),
        (FULL + "umbral.threshold_otsu(g.clip(0))", "ends too soon"),
        (FULL + "0.17", "constant"),
        (FULL + "255 * g.max()", "at most 1"),
    ],
}
RIGHT = {
    "17.1": ['fooled_by = "The cat"'],
    "17.2": ['least_soft_error = "30%"', "least_soft_error = np.float32(0.3)"],
    "17.3": [MARKS + "np.interp(np.minimum(errors, limit).mean(), [goal, limit], [out_of, 0])"],
    "17.4": ["def mended(i): f = np.float32(i) / 255; return f[..., 1] - f[..., ::2].max(-1)"],
    "17.5": [WHO + '"cab"'],
    "17.6": ["their_greenness = 0.57"],
    "17.7": [FULL + "g[g > 0.1].mean()", FULL + "np.percentile(g[g > 0.05], 40)"],
}
