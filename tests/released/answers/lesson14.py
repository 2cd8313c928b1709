def closing(body):
    return f"def closing(image, window):\n    return {body}"


def touching(body, structure="np.ones((3, 3))"):
    labels = f"labels = ndimage.label(marks, {structure})[0]"
    return f"def keep_touching(marks, sure):\n    {labels}\n    return {body}"


def clean(body):
    return f"def clean(page):\n    return {body}"


WRONG = {
    "14.1": [
        (closing("ndimage.maximum_filter(image, window)"), "Regrow"),
        (closing("ndimage.grey_opening(image, window)"), "erases ink"),
    ],
    "14.2": [
        ("in_light, in_shadow = 135, 207", "subtracted"),
        ("in_light, in_shadow = 0.4, 0.4", "ratios"),
        ("in_light, in_shadow = 153, 153", "depth"),
    ],
    "14.3": [
        (touching("marks & sure"), "single pixels"),
        (touching("np.isin(labels, labels[sure])"), "Label 0"),
        (touching("np.isin(labels, labels[sure & marks])", None), "corner"),
    ],
    "14.4": [('middle = "ink"', "closing")],
    "14.5": [
        (clean('umbral.binarize(flatten(page, paper_of(page, 25)), "otsu")'), "paper"),
        (clean('umbral.binarize(flatten(page, paper_of(page, 101)), "otsu")'), "stains"),
        (clean("flatten(page, paper_of(page, 25))"), "gray levels"),
        (clean("flatten(page, paper_of(page, 51)) > 150"), "dark side"),
    ],
    "14.6": [
        ("bar, gray = 3, 2", "flat page"),
        ("bar, gray = 1, 3", "only drop"),
        ("bar, gray = 1, 1", "thin"),
    ],
    "14.7": [('trouble = {"noise": 25}', "hurts both"), ('trouble = "bleed"', "dict")],
}
RIGHT = {
    "14.1": [closing("ndimage.grey_closing(image.astype(float), window)")],
    "14.2": ["in_light, in_shadow = 255 * np.float32([80 / 200, 32 / 80])"],
    "14.3": [touching("ndimage.binary_propagation(marks & sure, np.ones((3, 3)), marks)")],
    "14.4": ['middle = "Paper"'],
    "14.5": [clean('umbral.binarize(flatten(page, paper_of(page, 41)), "otsu").astype(int)')],
    "14.6": ['bar, gray = "step 1", "2"'],
    "14.7": ["trouble = dict(stroke=1)"],
}
