"""Written answers as the teacher reads them."""

import pytest

pytest.importorskip("nbgrader", reason="needs the instructor extra")

from umbral.grading.markdown import as_html


def test_markdown_and_formulas_are_drawn():
    html = as_html(r"**So** $a*b \le c*d$, and `$x$`." + "\n\n| t |\n|---|\n| $$\\eta$$ |")
    assert "<strong>So</strong>" in html and "<code>$x$</code>" in html and "<td><img" in html
    assert r'<img alt="a*b \le c*d"' in html


@pytest.mark.parametrize("formula", [r"\nosuchcommand", "{" * 200, "x" * 400])
def test_a_formula_that_cannot_be_drawn_is_shown_as_typed(formula):
    assert as_html(f"${formula}$") == f"<p><code>{formula}</code></p>\n"


@pytest.mark.parametrize(
    "text", ["<script>1</script>", "![](picture.png)", "<img src=a.png>", '[a](b "$x$")', "$<b>\\$"]
)
def test_an_answer_can_neither_run_nor_fetch_anything(text):
    html = as_html(text)
    assert not any(tag in html for tag in ("<script", "<img", "<b>"))
