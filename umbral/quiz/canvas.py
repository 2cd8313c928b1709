"""A QTI 1.2 zip as Canvas exports one: a quiz that picks one variant from each kind's group."""

import io
import zipfile
from xml.etree.ElementTree import Element

from umbral.quiz.exhibits import html, text_html
from umbral.quiz.markup import add, digest, document, feedback
from umbral.quiz.question import Question, conventions
from umbral.quiz.quiz import Quiz

QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
MANIFEST = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
SETTINGS = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


def qti_zip(quiz: Quiz) -> bytes:
    # Canvas replaces a quiz whose identifier it has seen, so each quiz needs its own.
    drawn = [question.given for paper in quiz.papers for question in paper]
    ident = "g" + digest(repr([quiz.title, drawn]).encode())
    pictures: dict[str, bytes] = {}
    files = {
        f"{ident}/{ident}.xml": _assessment(quiz, ident, pictures),
        f"{ident}/assessment_meta.xml": _settings(quiz, ident),
    }
    files |= {"imsmanifest.xml": _manifest(ident, list(pictures)), **pictures}
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)  # It has a fixed date, so a rerun gives the same file.
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _manifest(ident: str, pictures: list[str]) -> bytes:
    root = Element("manifest", identifier=f"{ident}_manifest", xmlns=MANIFEST)
    metadata = add(root, "metadata")
    add(metadata, "schema", "IMS Content")
    add(metadata, "schemaversion", "1.1.3")
    add(root, "organizations")
    resources = add(root, "resources")
    questions = add(resources, "resource", identifier=ident, type="imsqti_xmlv1p2")
    add(questions, "file", href=f"{ident}/{ident}.xml")
    add(questions, "dependency", identifierref=f"{ident}_meta")
    others = [(f"{ident}_meta", SETTINGS, f"{ident}/assessment_meta.xml")]
    others += [("g" + digest(path.encode()), "webcontent", path) for path in pictures]
    for name, type_, path in others:
        add(add(resources, "resource", identifier=name, type=type_, href=path), "file", href=path)
    return document(root)


def _settings(quiz: Quiz, ident: str) -> bytes:
    root = Element("quiz", identifier=ident, xmlns=CANVAS)
    add(root, "title", quiz.title)
    add(root, "description", html([conventions()]))
    add(root, "quiz_type", "assignment")
    add(root, "points_possible", len(quiz.variants))
    add(root, "allowed_attempts", 1)
    add(root, "available", "false")
    return document(root)


def _assessment(quiz: Quiz, ident: str, pictures: dict[str, bytes]) -> bytes:
    def attach(png: bytes) -> str:
        pictures[path := f"umbral-quiz/{digest(png)}.png"] = png
        return f"%24IMS-CC-FILEBASE%24/{path}"

    root = Element("questestinterop", xmlns=QTI)
    assessment = add(root, "assessment", ident=ident, title=quiz.title)
    section = add(assessment, "section", ident="root_section")
    for kind, variants in quiz.variants.items():
        group = add(section, "section", ident=f"{ident}_{kind.name}", title=kind.title)
        selection = add(group, "selection_ordering/selection")
        add(selection, "selection_number", 1)
        add(selection, "selection_extension/points_per_item", 1)
        for number, question in enumerate(variants, 1):
            name = f"{ident}_{kind.name}_{number}"
            item = add(group, "item", ident=name, title=f"{kind.title} {number:03}")
            _fill(item, question, html(question.body, attach), html(feedback(question), attach))
    return document(root)


def _fill(item: Element, question: Question, body: str, solution: str) -> None:
    metadata = add(item, "itemmetadata/qtimetadata")
    type_ = "multiple_choice_question" if question.options else "numerical_question"
    for label, entry in [("question_type", type_), ("points_possible", "1")]:
        field = add(metadata, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", entry)

    presentation = add(item, "presentation")
    add(presentation, "material/mattext", f"<div>{body}</div>", texttype="text/html")
    processing = add(item, "resprocessing")
    add(
        processing,
        "outcomes/decvar",
        maxvalue="100",
        minvalue="0",
        varname="SCORE",
        vartype="Decimal",
    )
    always = add(processing, "respcondition", **{"continue": "Yes"})
    add(always, "conditionvar/other")
    add(always, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    right = add(processing, "respcondition", **{"continue": "No"})
    respond = _choose if question.options else _type_number
    respond(question, presentation, add(right, "conditionvar"))
    add(right, "setvar", 100, action="Set", varname="SCORE")
    comment = add(item, "itemfeedback", ident="general_fb")
    add(comment, "flow_mat/material/mattext", solution, texttype="text/html")


def _choose(question: Question, presentation: Element, condition: Element) -> None:
    response = add(presentation, "response_lid", ident="response1", rcardinality="Single")
    choices = add(response, "render_choice")
    for position, option in enumerate(question.options, 1):
        label = add(choices, "response_label", ident=str(position))
        add(label, "material/mattext", text_html(option), texttype="text/html")
    add(condition, "varequal", int(question.answer) + 1, respident="response1")


def _type_number(question: Question, presentation: Element, condition: Element) -> None:
    response = add(presentation, "response_str", ident="response1", rcardinality="Single")
    add(add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    exact, low, high = (
        f"{question.answer + side * question.tolerance:.{question.places}f}" for side in (0, -1, 1)
    )
    either = add(condition, "or")
    add(either, "varequal", exact, respident="response1")
    both = add(either, "and")
    add(both, "vargte", low, respident="response1")
    add(both, "varlte", high, respident="response1")
