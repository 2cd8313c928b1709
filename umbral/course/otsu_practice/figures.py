"""The drawings of lesson 03."""

import numpy as np

from umbral.core.counting import histogram
from umbral.core.errors import quietly
from umbral.messages import _
from umbral.methods.otsu import threshold_otsu
from umbral.samples import mixture_scene
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import Figure, new_figure


def casebook() -> Figure:
    """Three pictures on which Otsu's method fails, with no word on why."""
    shaded = mixture_scene(2, share=0.2, dark=(140, 6), bright=(225, 6)).image
    pictures = {
        "A": mixture_scene(1, share=0.15, dark=(50, 4), bright=(150, 32)).image,
        "B": (shaded * np.linspace(0.3, 1, shaded.shape[1])).round().astype(np.uint8),
        "C": mixture_scene(5, share=0.004, dark=(70, 12), bright=(160, 14)).image,
    }
    figure, axes = new_figure(_("three pictures, and Otsu's masks"), 3, 3, height=6.2)
    for column, (name, image) in enumerate(pictures.items()):
        above, middle, below = axes[column::3]
        with quietly():  # A warning would give the answer.
            t = threshold_otsu(image)
        draw_picture(above, image, name)
        draw_histogram(middle, histogram(image), t, log=True)
        middle.set_ylim(0.7, 2e4)  # Room for the label, which would hide a mode's top.
        draw_picture(below, image <= t)
    return figure
