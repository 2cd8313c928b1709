"""`umbral quiz` as a teacher runs it, with its files read as the platforms read them."""

import base64
import gettext
import re
import zipfile
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from umbral import messages
from umbral.cli import main
from umbral.quiz.catalog import all_kinds, kinds_of
from umbral.quiz.quiz import make_quiz

QTI = {"": "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"}
LESSONS = ["02", "09"]
QUIZ = make_quiz(b"secret", kinds_of(LESSONS), 3)
QUESTIONS = [question for variants in QUIZ.variants.values() for question in variants]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "seed.txt").write_text("secret\n")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run(*more):
    main(["quiz", "--lessons", *LESSONS, "--variants", "3", "--out", "out", *more])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_moodle_gets_a_category_for_each_kind(folder):
    run()
    nodes = list(ElementTree.parse(folder / "out/moodle.xml").getroot())
    paths = [node.findtext("category/text") for node in nodes[::4]]
    assert paths == [f"$course$/top/Quiz on 02 09/{kind.title}" for kind in QUIZ.variants]
    del nodes[::4]
    for node, question in zip(nodes, QUESTIONS, strict=True):
        (right,) = node.findall("answer[@fraction='100']")
        if question.options:
            assert node.get("type") == "multichoice"
            assert right.findtext("text") == question.options[question.answer]
        else:
            assert node.get("type") == "numerical"
            assert float(right.findtext("text")) == question.answer
            assert float(right.findtext("tolerance")) == question.tolerance
        files = {file.get("name"): file.text for file in node.findall("questiontext/file")}
        used = re.findall('src="@@PLUGINFILE@@/(.*?)"', node.findtext("questiontext/text"))
        assert used == list(files) and len(used) == bool(question.options)
        assert all(base64.b64decode(data).startswith(b"\x89PNG") for data in files.values())
        assert "Answer: " in node.findtext("generalfeedback/text")


def test_canvas_gets_a_group_for_each_kind(folder):
    run()
    with zipfile.ZipFile(folder / "out/canvas.zip") as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = ElementTree.fromstring(files.pop("imsmanifest.xml"))
    assert {file.get("href") for file in manifest.findall(".//{*}file")} == files.keys()
    source = files[manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file").get("href")]
    root = ElementTree.fromstring(source)
    groups = root.findall("assessment/section/section", QTI)
    picks = [group.findtext(".//selection_number", None, QTI) for group in groups]
    assert picks == ["1"] * len(QUIZ.variants)
    items = root.findall(".//item", QTI)
    assert len({item.get("ident") for item in items}) == len(items)
    for item, question in zip(items, QUESTIONS, strict=True):
        right = item.find("resprocessing/respcondition[setvar='100']/conditionvar", QTI)
        if question.options:
            label = f".//response_label[@ident='{right.findtext('varequal', None, QTI)}']//mattext"
            assert item.findtext(label, None, QTI) == question.options[question.answer]
        else:
            paths = "or/and/vargte", "or/varequal", "or/and/varlte"
            expected = [question.answer + side * question.tolerance for side in (-1, 0, 1)]
            assert [float(right.findtext(p, None, QTI)) for p in paths] == pytest.approx(expected)
    used = re.findall(r'src="\$IMS-CC-FILEBASE\$/(.*?)"', unquote(source.decode()))
    assert len(used) == 3 and {*used} <= files.keys()


def test_papers_are_named_and_the_key_matches_them(folder):
    (folder / "roster.csv").write_text("José Ñandú\n<b>Ana</b>\n", encoding="utf-8")
    run()
    pages = {
        name: data.decode() for name, data in contents(folder / "out").items() if "html" in name
    }
    assert re.findall("Name: (.*?)<", pages["sheets.html"]) == [
        "José Ñandú",
        "&lt;b&gt;Ana&lt;/b&gt;",
        "_" * 50,
    ]
    assert "±" not in pages["sheets.html"]
    assert not any("<b>Ana" in page for page in pages.values())
    lines = [re.findall("<td>(.*?)</td>", line) for line in pages["key.html"].split("<tr>")]
    for number, paper in enumerate(QUIZ.papers, 1):
        keys = [cell for line in lines if line[:1] == [str(number)] for cell in line[2:]]
        assert keys == [question.key for question in paper]
        sheet = pages["sheets.html"].split("<section")[number]
        assert f"m = {paper[-2].given['m']} " in sheet


def test_a_rerun_gives_the_same_files_and_another_quiz_replaces_nothing(folder):
    run()
    first = contents(folder / "out")
    run()
    with pytest.raises(SystemExit, match="differs from this quiz"):
        run("--round", "2")
    assert contents(folder / "out") == first


def drawn(quiz):
    return [[(question.given, question.key) for question in paper] for paper in quiz.papers]


def test_the_seed_the_lessons_and_the_round_decide_the_numbers():
    kinds = kinds_of(LESSONS)
    assert drawn(make_quiz(b"secret", kinds, 5))[:3] == drawn(QUIZ)
    for other in (
        make_quiz(b"other", kinds, 1),
        make_quiz(b"secret", kinds, 1, round_=2),
        make_quiz(b"secret", kinds_of(["02"]), 1),
    ):
        assert drawn(other)[0][:5] != drawn(QUIZ)[0][:5]


def test_another_language_has_the_same_numbers(monkeypatch):
    class Marked(gettext.NullTranslations):
        def gettext(self, message):
            return f"¿{message}"

    english = make_quiz(b"secret", all_kinds(), 2)
    monkeypatch.setattr(messages, "translations", lambda code: Marked())
    other = make_quiz(b"secret", all_kinds(), 2)
    assert drawn(other) == drawn(english)
    for question in other.papers[0]:
        assert question.body[0][0] == question.solution[0][0] == "¿"


def test_a_short_exam_is_spread_over_the_lessons():
    quiz = make_quiz(b"secret", kinds_of(["core"]), 1, most=11)
    assert len({kind.lesson for kind in quiz.variants}) == len(quiz.variants) == 11


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Name the lessons"),
        (["--lessons", "18"], "no questions on lesson 18"),
        (["--kinds", "nothing"], "No kind of question is called nothing"),
        (["--lessons", "2", "--folder", "elsewhere"], "has no seed.txt"),
        (["--lessons", "2", "--variants", "1"], "needs --variants 2 or more"),
    ],
)
def test_a_mistake_is_named(folder, arguments, message):
    (folder / "roster.csv").write_text("Ana\nLuis\n")
    with pytest.raises(SystemExit, match=message):
        main(["quiz", *arguments])
