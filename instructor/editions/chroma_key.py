"""Homework 3: the class's own practice scenes, camera and way of delivering a matte."""

from textwrap import indent
from typing import NamedTuple

from editions.draft import Draft
from editions.yardstick import fair_shift

COLORS = ["red", "green", "blue"]
ORDERS = [[1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]


class Delivery(NamedTuple):
    """A convention of the trade: its rule, the model's last line, and the way back."""

    rule: str
    returned: str
    undone: str


DELIVERIES = [
    Delivery(
        "The foreground is the subject's own color, not multiplied by alpha. Your studio wants a"
        " *holdout* matte: in place of `alpha`, return `1 - alpha`, which is 1 on the screen.",
        "1 - alpha[..., 0], np.clip(color, 0, 1)",
        "1.0 - first, second",
    ),
    Delivery(
        "Your studio wants the foreground *premultiplied*: return the subject's own color times"
        " alpha, so that it is black wherever the screen shows.",
        "alpha[..., 0], alpha * np.clip(color, 0, 1)",
        "first, np.minimum(second / np.maximum(first, 1e-6)[..., None], 1)",
    ),
]


def vary(draft: Draft) -> None:
    order, delivery = draft.pick(ORDERS), draft.pick(DELIVERIES)
    first = 12 * draft.pick(range(100, 8000))
    back = [order.index(channel) for channel in range(3)]
    adapter = f'''def as_in_the_lessons(key):
    """Turn your keyer into one that takes and returns what the lessons' keyers do."""

    def usual(image):
        first, second = key(image[..., {order}])
        return {delivery.undone}

    return usual
'''
    draft.write("setup", f"{draft.read('setup')}\n\n\n{adapter.strip()}")

    draft.swap(
        "task-screen",
        "Return the screen's typical color as three numbers from 0 to 1.",
        f"Cameras differ, and **yours stores its channels in the order"
        f" {', '.join(COLORS[channel] for channel in order)}**, here and in part 2. Every color"
        " that you return is in the usual order: red, green, blue.\n\n"
        "Return the screen's typical color as three numbers from 0 to 1.",
    )
    draft.swap("screen", "image.reshape", f"image[..., {back}].reshape")
    for name in ("check-screen", "marks-screen"):
        draft.swap(name, "find_screen(scene.image)", f"find_screen(scene.image[..., {order}])")

    draft.swap(
        "task-keyer",
        "The foreground is the subject's own color, not multiplied by alpha.",
        f"{delivery.rule} The checks undo that with `as_in_the_lessons`, from the first cell.",
    )
    draft.swap(
        "keyer",
        *("rgb = image / 255", f"rgb = image[..., {back}] / 255"),
        *("alpha[..., 0], np.clip(color, 0, 1)", delivery.returned),
        *("Return (alpha, foreground) for", "Return the pair that the studio wants for"),
    )
    draft.swap("look", "= key(", "= as_in_the_lessons(key)(", "seed=0", f"seed={first}")
    draft.swap("task-measure", "scenes 0 to 11", f"scenes {first} to {first + 11}")
    draft.swap("measure", "key, seed=0", f"as_in_the_lessons(key), seed={first}")
    draft.swap(
        "marks-keyer",
        *("    from umbral", "    import numpy as np\n\n    from umbral"),
        "    report = mark_keyer(key,",
        f"{indent(adapter, '    ')}\n    report = mark_keyer(as_in_the_lessons(key),",
        *("seed=teacher_seed()", f"seed=teacher_seed() + {fair_shift(draft.hidden_seed)}"),
    )
    draft.swap("written", "For the model solution:", "For the model solution, on scenes 0 to 11:")
