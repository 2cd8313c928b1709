"""Moodle XML: a question bank with a category for each kind."""

import base64
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from umbral.quiz.exhibits import Block, html, text_html
from umbral.quiz.markup import add, digest, document, feedback
from umbral.quiz.question import Question
from umbral.quiz.quiz import Quiz


def moodle_xml(quiz: Quiz) -> bytes:
    root = Element("quiz")
    for kind, variants in quiz.variants.items():
        names = (name.replace("/", "//") for name in (quiz.title, kind.title))
        category = add(root, "question", type="category")
        add(category, "category/text", "/".join(["$course$", "top", *names]))
        for number, question in enumerate(variants, 1):
            _add_question(root, f"{kind.title} {number:03}", question)
    return document(root)


def _add_question(root: Element, name: str, question: Question) -> None:
    node = add(root, "question", type="multichoice" if question.options else "numerical")
    add(node, "name/text", name)
    _add_html(node, "questiontext", question.body)
    _add_html(node, "generalfeedback", feedback(question))
    add(node, "defaultgrade", 1)
    if question.options:
        add(node, "single", "true")
        add(node, "shuffleanswers", "true")
        add(node, "answernumbering", "ABCD")
        for position, option in enumerate(question.options):
            fraction = "100" if position == question.answer else "0"
            add(add(node, "answer", fraction=fraction, format="html"), "text", text_html(option))
    else:
        answer = add(node, "answer", fraction="100")
        add(answer, "text", f"{question.answer:.{question.places}f}")
        add(answer, "tolerance", f"{question.tolerance:.{question.places}f}")


def _add_html(parent: Element, tag: str, blocks: Iterable[Block]) -> None:
    node = add(parent, tag, format="html")

    def attach(png: bytes) -> str:
        name = digest(png) + ".png"
        add(node, "file", base64.b64encode(png).decode(), name=name, path="/", encoding="base64")
        return f"@@PLUGINFILE@@/{name}"

    text = add(node, "text")
    text.text = html(blocks, attach)
