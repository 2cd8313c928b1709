"""Homework 3: the class's own practice scenes, camera and way of delivering a matte."""

from typing import Any

from umbral.grading.homework.choices import Dice
from umbral.grading.homework.fair_scenes import fair_shift

COLORS = ["red", "green", "blue"]
ORDERS = [[1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]


def public() -> dict[str, Any]:
    return {"to_camera": "", "to_rgb": "", "delivery": "", "keyer": "key", "practice": 0}


def draw(dice: Dice) -> dict[str, Any]:
    order = dice.pick(ORDERS)
    if "shift" not in dice.kept:
        dice.kept["shift"] = fair_shift(dice.hidden_seed)
    return {
        "channels": ", ".join(COLORS[channel] for channel in order),
        "to_camera": f"[..., {order}]",
        "to_rgb": f"[..., {[order.index(channel) for channel in range(3)]}]",
        "delivery": dice.pick(["holdout", "premultiplied"]),
        "keyer": "as_in_the_lessons(key)",
        "practice": 12 * dice.pick(range(100, 8000)),
        "shift": dice.kept["shift"],
    }
