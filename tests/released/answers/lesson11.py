from umbral.course.hysteresis import answers as hysteresis_answers
from umbral.course.pipelines import answers as pipelines_answers

STEP2 = "def step2(f, n, t1): return "
INK = "def find_ink(image): return "

WRONG = {
    "11.1": [("drop_row = [0, 140, 0, 0, 140, 0]", "sign")],
    "11.2": [
        (STEP2 + "(max(n) + min(n)) / 2 if max(n) - min(n) < t1 else f", "halfway"),
        (STEP2 + "np.median(n) if max(n) - min(n) < t1 else f", "median"),
        (STEP2 + "sum(n) / 8 if max(n) - min(n) <= t1 else f", "exactly t1"),
        (STEP2 + "sum(n) / 8", "strokes blur"),
        (STEP2 + "sum(n) / 8 if np.ptp([f, *n]) < t1 else f", "their range"),
    ],
    "11.3": pipelines_answers.WRONG["local_stretch"],
    "11.4": pipelines_answers.WRONG["final_width"],
    "11.5": pipelines_answers.WRONG["two_scans"],
    "11.6": hysteresis_answers.WRONG["one_row"],
    "11.7": [
        (INK + "umbral.binarize_sauvola(image, window=41)", "measures the contrast"),
        (INK + "umbral.binarize_wolf(image)", "Widen"),
        (INK + "~umbral.binarize_wolf(image, window=25)", "True on the paper"),
    ],
}
RIGHT = {
    "11.1": ["drop_row = np.float32([0, -140, 0, 0, -140, 0])"],
    "11.2": [STEP2 + "np.mean(n) if np.ptp(n) < t1 else f"],
    "11.3": pipelines_answers.RIGHT["local_stretch"],
    "11.4": pipelines_answers.RIGHT["final_width"],
    "11.5": pipelines_answers.RIGHT["two_scans"],
    "11.6": hysteresis_answers.RIGHT["one_row"],
    "11.7": [INK + "255 * umbral.binarize(image, 'wolf', window=31, k=0.55)"],
}
