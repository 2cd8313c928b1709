"""Every lesson and lab as it is stored, which is how a reader first meets it."""

from itertools import pairwise

import pytest
from lesson_tools import LABS, LESSONS, cells, exercise_number

every_notebook = pytest.mark.parametrize("path", LESSONS + LABS, ids=lambda path: path.stem)


def shown(cell):
    return [output for output in cell.get("outputs", []) if "data" in output]


@every_notebook
def test_stored_outputs_are_complete_and_checked(path):
    assert path.stat().st_size < 2_000_000
    code = [cell for cell in cells(path) if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        tags = set(cell.metadata.get("tags", []))
        assert tags & {"widget", "timing"} or not any(tag.startswith("nbval") for tag in tags)
        assert all(o.output_type != "error" and o.get("name") != "stderr" for o in cell.outputs)
        if exercise_number(cell):
            assert shown(cell)[-1].data["text/plain"].startswith("○ Not tried yet.")


@every_notebook
def test_each_figure_is_described(path):
    for cell, following in pairwise(cells(path)):
        for output in shown(cell):
            pictures = [kind for kind in output.data if kind.startswith("image/")]
            assert not (pictures and path in LABS), "other people's pictures are not stored"
            if pictures or output.data.get("text/plain", "").startswith("<Figure"):
                assert following.source.startswith("<details><summary>Figure in words"), cell.source
            for kind in pictures:
                assert output.metadata[kind]["alt"] in " ".join(following.source.split())
