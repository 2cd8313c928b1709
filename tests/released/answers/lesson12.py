from umbral.course.strokes import answers as strokes_answers

PAPER = "def paper_level(corners, t2):\n    p = [c for c in corners if c > t2]\n    return "

WRONG = {
    "12.1": strokes_answers.WRONG["darkest_paper"],
    "12.2": [
        (PAPER + "sum(p) / len(p)", "no pixel"),
        (PAPER + "np.mean(p)", "no pixel"),
        (PAPER + "np.median(p) if p else 0", "median"),
        (PAPER + "(max(p) + min(p)) / 2 if p else 0", "Average"),
    ],
    "12.3": strokes_answers.WRONG["is_stroke"],
    "12.4": strokes_answers.WRONG["widest_bar"],
    "12.5": [
        ("made_by = {'A': 'kamel', 'B': 'sauvola', 'C': 'parker'}", "some paper"),
        ("made_by = {'A': 'parker', 'B': 'kamel', 'C': 'sauvola'}", "right next to it"),
    ],
    "12.6": strokes_answers.WRONG["top_hat"],
    "12.7": strokes_answers.WRONG["borders"],
}
RIGHT = {
    "12.1": strokes_answers.RIGHT["darkest_paper"],
    "12.2": [PAPER + "np.mean(p) if p else 0.0", PAPER + "sum(p) / max(len(p), 1)"],
    "12.3": strokes_answers.RIGHT["is_stroke"],
    "12.4": strokes_answers.RIGHT["widest_bar"],
    "12.5": ["made_by = ['Kamel', 'Parker', 'Sauvola']"],
    "12.6": strokes_answers.RIGHT["top_hat"],
    "12.7": strokes_answers.RIGHT["borders"],
}
