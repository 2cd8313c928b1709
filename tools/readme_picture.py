"""Draw the README's picture: ``python tools/readme_picture.py``."""

from pathlib import Path

import umbral
from umbral.teaching import show

if __name__ == "__main__":
    page, truth = umbral.samples.degraded_page(seed=3, shape=(220, 480))
    pictures: dict[str, object] = {"A stained page, in uneven light": page}
    for name, title in [("otsu", "Otsu, lesson 02"), ("document", "The recipe of lesson 14")]:
        mask = umbral.binarize(page, name)
        pictures[f"{title}: F = {umbral.score(mask, truth).f_measure:.2f}"] = mask
    show(pictures).savefig(Path(__file__).resolve().parent.parent / "docs" / "page.png", dpi=130)
