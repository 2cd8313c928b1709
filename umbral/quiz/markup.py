"""What the two XML formats share."""

import hashlib
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from umbral.messages import _
from umbral.quiz.exhibits import Block
from umbral.quiz.question import Question


def add(parent: Element, path: str, text: object = None, /, **attributes: str) -> Element:
    """Add nested elements, such as "name/text". The last gets the text and the attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.attrib.update(attributes)
    parent.text = None if text is None else str(text)
    return parent


def document(root: Element) -> bytes:
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def feedback(question: Question) -> list[Block]:
    """The solution. It names a right option by its text, because a platform may shuffle them."""
    answer = question.options[int(question.answer)] if question.options else question.key
    return [*question.solution, _("Answer: {answer}").format(answer=answer)]
