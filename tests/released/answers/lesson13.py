from umbral.course.choosing import answers as choosing_answers


def my_f(*lines):
    return "\n    ".join(["def my_f(mask, truth):", "hits = np.sum(mask & truth)", *lines])


def reported(body):
    return f"def reported(f, tuning, testing):\n    return {body}"


def gain(body):
    return f"def gain(new, old):\n    d = new - old\n    return {body}"


SHARES = ["p, r = hits / mask.sum(), hits / truth.sum()", "return 2 * p * r / (p + r)"]

WRONG = {
    "13.1": [
        ("precision, recall, f_measure = 0.6, 0.9, 0.75", "ordinary mean"),
        ("precision, recall, f_measure = 90, 60, 72", "swapped"),
    ],
    "13.2": [
        ("def my_f(mask, truth): return umbral.score(mask, truth).f_measure", "yourself"),
        (my_f("return np.mean(mask == truth)"), "ignores paper"),
        (my_f("return hits / np.sum(mask | truth)"), "twice"),
        (my_f(*SHARES), "0/0"),
        (my_f("if not mask.any(): return 0", *SHARES), "all false alarms"),
        (my_f("return 2 / (mask.sum() / hits + truth.sum() / hits)"), "divides by 0"),
    ],
    "13.3": [('change = "window"', "same m")],
    "13.4": [
        (reported("f[:, tuning].mean(axis=1).max()"), "tuning pages"),
        (reported("f[:, testing].mean(axis=1).max()"), "still choose"),
        (reported("f[f.mean(axis=1).argmax(), testing].mean()"), "vote"),
    ],
    "13.5": [
        ('receipt, seeds, dust = "sauvola", "kittler", "otsu"', "used once"),
        ('receipt, seeds, dust = "otsu", "sauvola", "kittler"', "shadow"),
    ],
    "13.6": choosing_answers.WRONG["missing_words"],
    "13.7": [
        ('rescue = {"window": 61}', "m(1 - k)"),
        ('rescue = {"k": 0.01}', "noise"),
        ("rescue = 0.05", "dict"),
    ],
    "13.8": [
        (gain("d.mean(), d.std()"), "single pages"),
        (gain("d.mean(), d.std() / len(d)"), "square root"),
        (gain("-d.mean(), sem(d)"), "sign"),
        (gain("d.mean(), np.hypot(sem(new), sem(old))"), "Subtract first"),
    ],
}
RIGHT = {
    "13.1": [
        'precision, recall, f_measure = "60%", "90%", "72%"',
        "precision, recall, f_measure = 60, 90, 72",
    ],
    "13.2": [
        my_f("return np.float32(2 * hits / (mask.sum() + truth.sum()))"),
        my_f("return 200 * hits / (mask.sum() + truth.sum())"),
        my_f("if not hits: return 0", *SHARES),
    ],
    "13.3": ['change = "K"'],
    "13.4": [reported("float(np.mean(f[np.argmax(f[:, tuning].sum(axis=1))][testing]))")],
    "13.5": ['receipt, seeds, dust = "Sauvola", "Otsu", "Kittler I"'],
    "13.6": choosing_answers.RIGHT["missing_words"],
    "13.7": ["rescue = dict(window=25, k=0.06)"],
    "13.8": [gain("[d.mean(), d.std() / len(d) ** 0.5]"), gain("np.array([d.mean(), sem(d)])")],
}
