"""Lesson 08: uneven light, tiled Otsu, mirrored borders and Eikvil's memory."""

from umbral.course.background.exercises import EXERCISES as BACKGROUND
from umbral.course.tiles.exercises import EXERCISES as TILES

EXERCISES = {
    "8.1": BACKGROUND["weakest_light"],
    "8.2": TILES["tiled_otsu"],
    "8.3": BACKGROUND["mirror"],
    "8.4": TILES["eikvil_by_hand"],
    "8.5": TILES["weaker_lamp"],
    "8.6": TILES["break_tiles"],
}
