"""Pictures for the course: photographs by name, and generated scenes with known truth."""

from umbral.samples import field
from umbral.samples.clouds import cloudy_scene
from umbral.samples.mixtures import mixture_scene
from umbral.samples.pages import degraded_page
from umbral.samples.patchwork import patchwork_scene
from umbral.samples.photographs import PHOTOGRAPHS, load
from umbral.samples.screens import screen_scene

__all__ = [
    "PHOTOGRAPHS",
    "cloudy_scene",
    "degraded_page",
    "field",
    "load",
    "mixture_scene",
    "patchwork_scene",
    "screen_scene",
]
