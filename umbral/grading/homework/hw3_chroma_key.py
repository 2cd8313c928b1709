"""Homework 3: the class's own practice scenes, camera and way of delivering a matte."""

from typing import Any

from umbral.grading.homework.choices import Dice
from umbral.grading.homework.fair_scenes import fair_shift
from umbral.messages import N_

CAMERAS = [
    ([1, 0, 2], N_("Your camera stores its channels in the order green, red, blue.")),
    ([1, 2, 0], N_("Your camera stores its channels in the order green, blue, red.")),
    ([2, 0, 1], N_("Your camera stores its channels in the order blue, red, green.")),
    ([2, 1, 0], N_("Your camera stores its channels in the order blue, green, red.")),
]


def public() -> dict[str, Any]:
    return {
        "to_camera": "",
        "to_rgb": "",
        "delivery": "",
        "keyer": "key",
        "practice": 0,
        "order": [0, 1, 2],
        "shift": 0,
    }


def draw(dice: Dice) -> dict[str, Any]:
    order, channels = dice.pick(CAMERAS)
    if "shift" not in dice.kept:
        dice.kept["shift"] = fair_shift(dice.hidden_seed)
    return {
        "channels": channels,
        "order": order,
        "to_camera": f"[..., {order}]",
        "to_rgb": f"[..., {[order.index(channel) for channel in range(3)]}]",
        "delivery": dice.pick(["holdout", "premultiplied"]),
        "keyer": "as_in_the_lessons(key)",
        "practice": 12 * dice.pick(range(100, 8000)),
        "shift": dice.kept["shift"],
    }
