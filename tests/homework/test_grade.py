"""Take mock classes from their zip to their marks, with `umbral grade` and real kernels."""

import os
import subprocess
import sys

import nbformat
import pytest
from homework_tools import (
    ASSIGNMENTS,
    ROOT,
    SEED,
    Teacher,
    as_bytes,
    filled,
    solutions,
    solved,
    student_copy,
    without_million,
    zipped,
)
from nbformat.v4 import new_code_cell

from umbral.grading import templates
from umbral.grading.attempts import Attempt
from umbral.grading.kernel import Limits
from umbral.grading.rebuilding import Work
from umbral.grading.running import Runner, software_digest

OTSU, APPLICATION, KEYER = ASSIGNMENTS
QUICK = without_million(solutions(OTSU))["single-pass"]
ESSAY = "A flat histogram has η = 0.75 <b>and no groups</b>."
MAGICS = "%matplotlib no_such_screen\n%load_ext no_such_extension\n%no_such_magic 2\n"
WORKSHEET = """\
Identificador;Nombre completo;Estado;Calificación;Calificación máxima;La calificación se puede \
cambiar;Última modificación (entrega);Última modificación (calificación);Comentarios
Participante101;Ana Pérez;Enviado;;10,00;Sí;lunes, 2 de marzo de 2026, 09:00;-;Ya hablamos
Participante102;Ana Pérez;Enviado - 10 minutos después;;10,00;Sí;lunes, 2 de marzo de 2026, 09:10;-;
Participante103;=1+1;Enviado;7,50;10,00;Sí;lunes, 2 de marzo de 2026, 09:20;-;
Participante104;Dara Absent;Sin entrega;;10,00;Sí;-;-;
"""
GRADEBOOK = """\
Student,ID,SIS Login ID,Section,Quiz 1 (5500),Homework 1 (5512),Homework 2 (5513),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,10.00,100.00,100.00,(read only)
"Lee, Ann",4021,alee,A,9.00,,,90
"Ruiz, Bo",4022,bruiz,A,8.00,55.00,,80
"""


@pytest.fixture
def teacher(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    return Teacher(tmp_path / "my class é", capsys)


def preceded(notebook, *code):
    notebook.cells[2:2] = map(new_code_cell, code)
    return notebook


def test_a_moodle_class_from_zip_to_worksheet(teacher):
    wrong = solved(OTSU, single_pass=QUICK.replace("np.mean(", "min("), written="Too short.")
    wrong.metadata.kernelspec.name = "conda-base-py"
    right = solved(OTSU, written=ESSAY, criterion=MAGICS + solutions(OTSU)["criterion"])
    printed = teacher.grade(
        {
            "Ana Pérez_101_assignsubmission_file/hw1_otsu (101).ipynb": preceded(
                right, "%pip uninstall -y no-such-package"
            ),
            "Ana Pérez_102_assignsubmission_file_/t.zip": zipped({"a/final.ipynb": wrong}),
            "=1+1_103_assignsubmission_file/hw1.pdf": "%PDF-1.7",
            "__MACOSX/Ana Pérez_101_assignsubmission_file/._hw1_otsu (101).ipynb": "\0\5",
        },
        teacher.write("hoja.csv", WORKSHEET),
    )
    marks = teacher.marks()
    assert "[2/2]" in printed
    assert {id: (row["name"], row["automatic"], row["total"]) for id, row in marks.items()} == {
        "101": ("Ana Pérez", "80", ""),
        "102": ("Ana Pérez", "65", ""),
        "103": ("'=1+1", "", ""),
        "104": ("Dara Absent", "", ""),
    }
    assert (marks["101"]["written"], marks["102"]["marks-single-pass"]) == ("pending", "20")
    assert "identical to that of Ana Pérez (moodle-102)" in marks["101"]["notes"]
    assert "10 minutos después" in marks["102"]["notes"]
    assert "PDF" in marks["103"]["notes"]
    assert "=1+1 (moodle-103): hw1.pdf is a PDF" in printed
    assert len(teacher.table("upload.csv")) == 1
    assert "η = 0.75 &lt;b&gt;" in (teacher.results / "answers.html").read_text(encoding="utf-8")
    overview = (teacher.results / "class.html").read_text(encoding="utf-8")
    for said in ("<td>1 of 2</td><td>3. The single pass</td><td>ties", "<mark>    return min("):
        assert said in overview

    teacher.enter({"101": {"written": "17,5", "comment": "¡Bien!"}, "103": {"override": "40"}})
    late = {"Dara Absent_104_assignsubmission_file_hw.ipynb": solved(APPLICATION)}
    assert "Notebooks to run: 0" in teacher.grade(late)
    marks = teacher.marks()
    assert [marks["101"][c] for c in ("written", "total", "comment")] == ["17.5", "97.5", "¡Bien!"]
    assert (marks["103"]["override"], marks["104"]["automatic"]) == ("40", "")
    assert "wrong assignment, hw2_application" in marks["104"]["notes"]
    header, ana = (line.split(";")[:-1] for line in WORKSHEET.splitlines()[:2])
    assert teacher.table("upload.csv") == [header, [*ana[:3], "9.75", *ana[4:]]]

    pages, name = teacher.feedback(), "Ana Pérez_102_assignsubmission_file_feedback.html"
    assert len(pages) == 4
    assert "97.5 of 100" in pages[name.replace("102", "101")]
    assert "✗ ties" in pages[name]
    hidden_case, model = "]) gives 1. It should give 1.5.", "dark_total +="  # Five equal counts.
    for secret in (SEED, SEED.encode().hex(), "rng", hidden_case, model, "identical", "¡Bien!"):
        assert secret not in pages[name]
    teacher.grade(None, "--reveal", "cases", teacher.results / "marks.csv")
    assert hidden_case in teacher.feedback()[name] and model not in teacher.feedback()[name]
    teacher.grade(None, "--reveal", "answers")
    assert model in teacher.feedback()[name]
    assert teacher.marks() == marks
    made = {path.name for path in teacher.folder.iterdir()} - {"class.zip", "hoja.csv"}
    assert made == {"seed.txt", "questions", "results"}


def test_a_canvas_class_from_zip_to_gradebook(teacher):
    files = {
        "leeann_LATE_4021_88310_hw1_otsu-1.ipynb": solved(OTSU, single_pass=QUICK),
        "ruizbo_4022_88311_hw1_otsu.ipynb": as_bytes(solved(OTSU))[:5000],
    }
    teacher.grade(files, teacher.write("grades.csv", GRADEBOOK))
    marks = teacher.marks()
    assert [marks["4021"][c] for c in ("name", "automatic", "total")] == ["Lee, Ann", "70", "70"]
    assert "left empty" in marks["4021"]["notes"] and "late" in marks["4021"]["notes"]
    assert marks["4022"]["automatic"] == "" and "damaged" in marks["4022"]["notes"]
    assert teacher.table("upload.csv") == [
        ["Student", "ID", "SIS Login ID", "Section", "Homework 1 (5512)"],
        ["    Points Possible", "", "", "", "100.00"],
        ["Lee, Ann", "4021", "alee", "A", "70"],
    ]
    page = nbformat.reads(teacher.feedback()["leeann_4021_88310_feedback.ipynb"], 4)
    assert page.cells[1].source == "## Total: 70 of 100"

    slips = {"by_hand": "def by_hand(:", "separability": "def separability(counts):\n    lost"}
    by_email = teacher.write("canvas-4021.ipynb", solved(OTSU, single_pass=QUICK, **slips))
    teacher.grade(None, by_email)
    assert teacher.table("upload.csv")[2:] == [["Lee, Ann", "4021", "alee", "A", "40"]]
    for note in ("earlier runs gave 70", "Separability raised NameError: name 'lost'"):
        assert note in teacher.marks()["4021"]["notes"]
    assert "SyntaxError" in teacher.feedback()["leeann_4021_88310_feedback.ipynb"]

    teacher.grade(None, "--match", "canvas-4021=4021,4022")  # They were a group.
    assert [row[-1] for row in teacher.table("upload.csv")[2:]] == ["40", "40"]
    with pytest.raises(SystemExit, match="has the number 9"):
        teacher.grade(None, "--match", "canvas-4021=9")


def test_a_kept_mark_is_renewed_when_anything_that_decides_it_changes(tmp_path):
    def path(seed=b"a", limits=Limits(), check="", beside=b""):  # noqa: B008
        public = templates.render(OTSU)
        public.cells["marks-speed"].source += check
        attempt = Attempt("a", public, Work(public.source, {}, {}), {"mine.py": beside})
        return Runner(tmp_path, seed, limits, 1, software=software_digest(tmp_path)).path(
            "a", attempt
        )

    paths = [path(), path(seed=b"b"), path(limits=Limits(9)), path(check="#"), path(beside=b"1")]
    assert path() == paths[0]
    for name in ("methods/otsu.py", "samples/picture.png"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text("changed")
        paths.append(path())
    assert len(set(paths)) == len(paths)


# Three parts that take no time, for the tests of what goes wrong around the code.
SMALL = "%% task title\n# Small\n" + "".join(
    f"%% task task-{f}\n## Part {f}\n%% answer {f}\ndef {f}():\n"
    "    # BEGIN SOLUTION\n    return 1\n    # END SOLUTION\n"
    f"%% marks marks-{f} {points}\nfrom umbral.teaching.homework import Marks\n"
    f"marks = Marks({points})\nwith marks.check('one'):\n    assert {f}() == 1\nmarks.total()\n"
    for f, points in [("f", 1), ("g", 2), ("h", 4)]
)


@pytest.fixture
def small(teacher):
    """Makes a submission to an assignment of the teacher's own."""

    def notebook(**answers):
        made = nbformat.v4.new_notebook(cells=templates.parse(SMALL, "small"))
        return filled(made, answers)

    teacher.assignment = "small"
    teacher.write("source/small/small.ipynb", notebook())
    return notebook


def wheel(folder):
    """Write a package that no registry has, for pip to find without a network."""
    info = "tinyhelp-1.dist-info"
    files = {
        "tinyhelp.py": "ONE = 1",
        f"{info}/METADATA": "Metadata-Version: 2.1\nName: tinyhelp\nVersion: 1\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/RECORD": "",
    }
    (folder / "tinyhelp-1-py3-none-any.whl").write_bytes(zipped(files))


@pytest.mark.thorough
def test_no_accident_reaches_another_student_or_the_teacher(teacher, small, tmp_path, monkeypatch):
    wheel(tmp_path)
    precious = tmp_path / "precious.txt"
    precious.write_text("the teacher's")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    path, one = repr(str(precious)), "\ndef {}():\n    return 1".format
    careless = small(
        f=f"%pip install -q -f {tmp_path} numpy==1.19 tinyhelp\nimport tinyhelp, mine" + one("f"),
        g=f"open({path}, 'w').write('mine')\nassert open({path}).read() == 'mine'" + one("g"),
        h="import sys, numpy\nget_ipython().ast_node_interactivity = 'none'\n"
        "def h():\n    print('debugging', file=sys.__stderr__)\n"
        "    return 1 + 0 * (numpy.log(0) < 0)",
    )
    files = {
        "careless/hw.ipynb": preceded(
            careless,
            f"import os\nos.remove({path})",
            f"!rm {path}",
            f"import subprocess\nsubprocess.run(['rm', {path}], check=True)",
            f"%%bash\nrm {path}",
            "%%writefile ../../sitecustomize.py\nraise SystemExit",
        ),
        "careless/mine.py": "",
        "twice/a.ipynb": small(f="import tinyhelp" + one("f")),
        "twice/b.ipynb": small(
            f=one("f") + "\nexit()",
            g="def g():\n    kept = []\n    while True:\n        kept.append(b'x' * 10**7)",
            h=one("h") + "\n1 / 0",
        ),
    }
    teacher.grade(files, "--memory", "500", "--jobs", "1")
    assert teacher.column("automatic") == {"careless": "7", "twice": ""}
    for note in ("No module named 'tinyhelp'", "a.ipynb has no mark, b.ipynb earns 4"):
        assert note in teacher.marks()["twice"]["notes"]
    assert precious.read_text() == "the teacher's"
    assert subprocess.run([sys.executable, "-c", "import tinyhelp"], capture_output=True).returncode
    teacher.grade({"twice/b.ipynb": files["twice/b.ipynb"]})
    for note in ("Part g: the code used too much memory", "'f': the code crashed"):
        assert note in teacher.marks()["twice"]["notes"]


DEAF = """
def g():
    while True:
        try:
            while True:
                sum([])
        except BaseException:
            pass
"""


@pytest.mark.thorough
@pytest.mark.skipif(os.name == "nt", reason="Windows gives a terminated process no say")
def test_an_interrupted_run_goes_on_and_an_endless_loop_costs_its_part(teacher, small, monkeypatch):
    endless = small(f="def f():\n    while True: print(1)", g=DEAF)
    files = {"ana.ipynb": small(h="import os\ndef h():\n    os._exit(1)"), "bo.ipynb": endless}
    command = ["grade", "small", teacher.write("class.zip", zipped(files)), "--jobs", "1"]
    with subprocess.Popen(
        [sys.executable, "-m", "umbral.cli", *command, "--timeout", "5"],
        cwd=teacher.folder,
        stdout=subprocess.PIPE,
        text=True,
    ) as run:
        next(line for line in run.stdout if line.startswith("[1/2]"))
        run.terminate()
        assert run.wait() == 130
    monkeypatch.setattr("umbral.grading.kernel.FAIR_SHARE", 0)  # This computer may be busy.
    assert "Notebooks to run: 1. Marked before: 1." in teacher.grade()
    assert teacher.column("automatic") == {"ana": "3", "bo": "4"}
    assert teacher.marks()["bo"]["notes"].count("ran out of time") == 2


@pytest.mark.thorough
def test_a_cell_that_got_no_processor_is_not_marked_wrong(teacher, small):
    teacher.grade(
        {"ana.ipynb": small(h="import time\ndef h():\n    time.sleep(99)")}, "--timeout", 4
    )
    assert teacher.marks()["ana"]["automatic"] == ""
    assert "too busy" in teacher.marks()["ana"]["notes"]


def test_nothing_is_marked_without_a_seed(teacher):
    (teacher.folder / "seed.txt").unlink()
    with pytest.raises(SystemExit, match="umbral class init"):
        teacher.grade({"ana.ipynb": student_copy(OTSU)})
