"""The students' reference pages agree with the library and the lessons."""

import re

import cv2
import numpy as np
import pytest
import scipy.ndimage
from lesson_tools import ROOT, cells
from skimage import data, filters

import umbral

FOLDER = ROOT / "notebooks/reference"


def read(name):
    return (FOLDER / name).read_text(encoding="utf-8")


def rows(text):
    return [line[2:-2].split(" | ") for line in text.splitlines() if line.startswith("| ")]


def test_the_notation_sheet_has_every_method():
    sheet = read("notation.md").replace(" † |", " |")
    for name, method in umbral.METHODS.items():
        assert f'| {method.title} | `"{name}"` |' in sheet


def test_each_term_of_the_glossary_is_translated_and_used_in_its_lesson():
    terms, missing = [], []
    for section in read("glossary.md").split("\n## ")[1:]:
        lesson = FOLDER / re.search(r"\]\((.+?)\)", section)[1]
        text = " ".join(cell.source for cell in cells(lesson)).lower().replace("*", "")
        for english, spanish, portuguese, meaning in rows(section)[1:]:
            assert spanish and portuguese and meaning
            terms.append(english)
            if not any(term in text for term in english.lower().split(", ")):
                missing.append((lesson.name, english))
    assert missing == [] and len(terms) == len(set(terms)) > 100


@pytest.mark.parametrize(
    "row", rows(read("choosing.md").split("\n\n")[2])[1:], ids=lambda r: r[0].split("**")[1]
)
def test_the_calls_in_a_row_of_the_guide_give_similar_masks(row):
    x = data.page()

    def mask(call, module):
        names = {
            name: getattr(module, name)
            for name in re.findall(r"\w+", call)
            if hasattr(module, name)
        }
        result = eval(call.strip("`"), names | {"x": x, "w": 25})
        if call.startswith("`threshold("):
            return x <= result[0]
        if np.shape(result) == (2,):
            return np.digitize(x, result, right=True)
        return x <= result if call.startswith("`threshold_") else result > 0

    ours = mask(row[1], umbral)
    assert 0.02 < np.mean(ours == ours.min()) < 0.98
    for call, module in zip(row[2:4], [filters, cv2], strict=True):
        if call != "–":
            assert np.mean(mask(call, module) != ours) < 0.05, call


def test_the_other_calls_of_the_guide_run():
    x = data.page()
    names = {"umbral": umbral, "scipy": scipy, "x": x, "mask": x < 90, "truth": x < 80}
    names["rgb"] = np.full((40, 40, 3), (20, 200, 60), np.uint8)
    names["rgb"][15:25, 15:25] = 120
    calls = re.findall(r"`((?:umbral|scipy)\.[\w.]+\(.*?\))`", read("choosing.md"))
    assert len(calls) >= 5 and all(eval(call, names) is not None for call in calls)
