"""The test pages of lesson 10."""

import numpy as np

from umbral.messages import _
from umbral.samples.pages import Page, degraded_page


def shadowed_signs() -> dict[str, Page]:
    """Two pages with wide strokes, each crossed by the sharp edge of a shadow."""
    rows, columns = np.indices((110, 300))
    shadows = {_("dark right"): columns + rows / 3 > 190, _("dark left"): columns - rows / 5 < 110}
    pages = {}
    for seed, (name, shadow) in enumerate(shadows.items()):
        image, truth = degraded_page(
            seed, shape=(110, 300), size=28, stroke=8, light=0, stains=0, bleed=0
        )
        pages[name] = Page(np.where(shadow, image // 3, image), truth)
    return pages
