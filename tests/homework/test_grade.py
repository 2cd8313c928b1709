"""Take mock classes from their zip to their marks, with ``python grade.py`` and real nbgrader."""

import csv
import io
import os
import subprocess
import sys
import tarfile
import zipfile

import nbformat
import pytest
from homework_tools import (
    ASSIGNMENTS,
    ROOT,
    as_bytes,
    copy_of_instructor,
    filled,
    role,
    solutions,
    solved,
    student_copy,
    zipped,
)
from nbformat.v4 import new_code_cell

api = pytest.importorskip("nbgrader.api", reason="needs the instructor extra")

OTSU, APPLICATION, KEYER = ASSIGNMENTS
SEED = "a secret of some length"
ESSAY = "A flat histogram has η = 0.75 <b>and no groups</b>."
# It skips the million levels, and so costs 10 marks and saves seconds.
QUICK = solutions(OTSU)["single-pass"].replace(
    "    pixels =", "    assert len(counts) < 999\n    pixels ="
)
MAGICS = "%matplotlib no_such_screen\n%load_ext no_such_extension\n%no_such_magic 2\n"
WORKSHEET = """\
Identificador;Nombre completo;Estado;Calificación;Calificación máxima;La calificación se puede \
cambiar;Última modificación (entrega);Última modificación (calificación);Comentarios
Participante101;Ana Pérez;Enviado;;10,00;Sí;lunes, 2 de marzo de 2026, 09:00;-;Ya hablamos
Participante102;Ana Pérez;Enviado;;10,00;Sí;lunes, 2 de marzo de 2026, 09:10;-;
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


class Teacher:
    def __init__(self, folder, assignment=OTSU):
        self.folder, self.assignment = copy_of_instructor(folder / "my class é"), assignment
        (self.folder / "seed.txt").write_text(SEED)
        self.variables = os.environ | {"PYTHONPATH": str(ROOT), "LC_ALL": "C.UTF-8"}

    @property
    def results(self):
        return self.folder / "results" / self.assignment

    def python(self, *arguments, status=0):
        not_activated = {"PATH": os.defpath} if arguments[0].endswith(".py") else {}
        done = subprocess.run(
            [sys.executable, *arguments],
            cwd=self.folder,
            env=self.variables | not_activated,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    def grade(self, files, *more):
        """Grade a zip of these files, if there are any."""
        if files:
            (self.folder / "class.zip").write_bytes(zipped(files))
        return self.python("grade.py", self.assignment, *["class.zip"] * bool(files), *more)

    def table(self, name, separator=","):
        with open(self.results / name, encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file, delimiter=separator))

    def marks(self):
        header, *rows = self.table("marks.csv")
        return {row[1].partition("-")[2]: dict(zip(header, row, strict=True)) for row in rows}

    def enter(self, **changes):
        marks = self.marks()
        with open(self.results / "marks.csv", "w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, next(iter(marks.values())))
            writer.writeheader()
            writer.writerows(row | changes.get(f"_{id}", {}) for id, row in marks.items())

    def feedback(self):
        with zipfile.ZipFile(self.results / "feedback.zip") as archive:
            return {name: archive.read(name).decode() for name in archive.namelist()}


def preceded(notebook, *code):
    notebook.cells[2:2] = map(new_code_cell, code)
    return notebook


def test_a_moodle_class_from_zip_to_worksheet(tmp_path):
    teacher = Teacher(tmp_path)
    wrong = solved(OTSU, single_pass=QUICK.replace("np.mean(", "min("), written="Too short.")
    wrong.metadata.kernelspec.name = "conda-base-py"
    (teacher.folder / "hoja.csv").write_text(WORKSHEET, encoding="utf-8-sig")
    printed = teacher.grade(
        {
            "Ana Pérez_101_assignsubmission_file/hw1_otsu (101).ipynb": preceded(
                solved(OTSU, written=ESSAY, criterion=MAGICS + solutions(OTSU)["criterion"]),
                "%pip uninstall -y no-such-package",
            ),
            "Ana Pérez_102_assignsubmission_file_/t.zip": zipped({"a/final.ipynb": wrong}),
            "=1+1_103_assignsubmission_file/hw1.pdf": "%PDF-1.7",
            "__MACOSX/Ana Pérez_101_assignsubmission_file/._hw1_otsu (101).ipynb": "\0\5",
        },
        "hoja.csv",
    )
    marks = teacher.marks()
    assert "[2/2]" in printed
    assert {id: (row["name"], row["automatic"], row["total"]) for id, row in marks.items()} == {
        "101": ("Ana Pérez", "80", ""),
        "102": ("Ana Pérez", "65", ""),
        "103": ("'=1+1", "", ""),
        "104": ("Dara Absent", "", ""),
    }
    assert marks["101"]["written"] == "pending"
    assert "identical to that of Ana Pérez (moodle-102)" in marks["101"]["notes"]
    assert "PDF" in marks["103"]["notes"]
    assert "=1+1 (moodle-103): hw1.pdf is a PDF" in printed
    assert len(teacher.table("upload.csv", ";")) == 1
    assert "η = 0.75 &lt;b&gt;" in (teacher.results / "answers.html").read_text(encoding="utf-8")

    teacher.enter(_101={"written": "17,5", "comment": "¡Bien!"}, _103={"override": "40"})
    late = {"Dara Absent_104_assignsubmission_file_hw.ipynb": solved(APPLICATION)}
    assert "Notebooks to run: 0" in teacher.grade(late)
    marks = teacher.marks()
    assert [marks["101"][c] for c in ("written", "total", "comment")] == ["17.5", "97.5", "¡Bien!"]
    assert marks["103"]["override"] == "40"
    assert marks["104"]["automatic"] == ""
    assert "wrong assignment, hw2_application" in marks["104"]["notes"]
    header, ana = (line.split(";") for line in WORKSHEET.splitlines()[:2])
    assert teacher.table("upload.csv", ";") == [header, [*ana[:3], "9.75", *ana[4:]]]

    pages = teacher.feedback()
    assert len(pages) == 4
    assert "97.5 of 100" in pages["Ana Pérez_101_assignsubmission_file_feedback.html"]
    page = pages["Ana Pérez_102_assignsubmission_file_feedback.html"]
    assert "✗ ties\n" in page
    for secret in (SEED, SEED.encode().hex(), "rng", ", not ", "[", "identical", "¡Bien!"):
        assert secret not in page
    with api.Gradebook(f"sqlite:///{teacher.folder / 'gradebook.db'}") as book:
        assert book.find_submission(OTSU, "moodle-101").score == 97.5

    (teacher.folder / "gradebook.db").unlink()
    teacher.grade(None, "results/hw1_otsu/marks.csv")
    assert teacher.marks() == marks


def test_a_canvas_class_from_zip_to_gradebook(tmp_path):
    teacher = Teacher(tmp_path)
    (teacher.folder / "grades.csv").write_text(GRADEBOOK)
    files = {
        "leeann_LATE_4021_88310_hw1_otsu-1.ipynb": solved(OTSU, single_pass=QUICK),
        "ruizbo_4022_88311_hw1_otsu.ipynb": as_bytes(solved(OTSU))[:5000],
    }
    teacher.grade(files, "grades.csv")
    marks = teacher.marks()
    assert [marks["4021"][c] for c in ("name", "automatic", "total")] == ["Lee, Ann", "70", "70"]
    assert "left empty" in marks["4021"]["notes"]
    assert marks["4022"]["automatic"] == "" and "damaged" in marks["4022"]["notes"]
    assert teacher.table("upload.csv") == [
        ["Student", "ID", "SIS Login ID", "Section", "Homework 1 (5512)"],
        ["    Points Possible", "", "", "", "100.00"],
        ["Lee, Ann", "4021", "alee", "A", "70"],
    ]
    page = nbformat.reads(teacher.feedback()["leeann_4021_88310_feedback.ipynb"], 4)
    assert page.cells[1].source == "## Total: 70 of 100"

    slips = {"by_hand": "def by_hand(:", "separability": "def separability(counts):\n    lost"}
    (teacher.folder / "canvas-4021.ipynb").write_bytes(
        as_bytes(solved(OTSU, single_pass=QUICK, **slips))
    )
    teacher.grade(None, "canvas-4021.ipynb")
    assert teacher.table("upload.csv")[2:] == [["Lee, Ann", "4021", "alee", "A", "40"]]
    for note in ("earlier runs gave 70", "Separability raised NameError: name 'lost'"):
        assert note in teacher.marks()["4021"]["notes"]
    assert "raised SyntaxError" in teacher.feedback()["leeann_4021_88310_feedback.ipynb"]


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
def test_no_accident_reaches_another_student_or_the_teacher(tmp_path):
    teacher = Teacher(tmp_path)
    wheel(tmp_path)
    precious = tmp_path / "precious.txt"
    precious.write_text("the teacher's")
    teacher.variables |= {"PIP_NO_INDEX": "1"}
    path, criterion = repr(str(precious)), solutions(OTSU)["criterion"]

    def quick(before="", **changes):
        return solved(
            OTSU, **{"single_pass": QUICK, "criterion": f"{before}\n{criterion}"} | changes
        )

    greedy = "def between_class_variance(counts, t):\n    kept = []\n    while True:\n"
    files = {
        "installs": quick(f"%pip install -q -f {tmp_path} numpy==1.19 tinyhelp\nimport tinyhelp"),
        "lacks": quick("import tinyhelp"),
        "writes": preceded(
            quick(f"open({path}, 'w').write('mine')\nassert open({path}).read() == 'mine'"),
            f"import os\nos.remove({path})",
            f"!rm {path}",
            f"import subprocess\nsubprocess.run(['rm', {path}], check=True)",
            f"%%bash\nrm {path}",
            "%%writefile ../../sitecustomize.py\nraise SystemExit",
            "exit()",
        ),
        "greedy": quick(criterion=greedy + "        kept.append(b'x' * 10**7)"),
        "hides": quick("get_ipython().ast_node_interactivity = 'none'"),
        "helped": quick("import mine"),
    }
    files = {f"{name}/hw.ipynb": notebook for name, notebook in files.items()}
    files |= {"helped/mine.py": "", "twice/a.ipynb": quick(), "twice/b.ipynb": student_copy(OTSU)}
    teacher.grade(files, "--memory", "600")
    marks = teacher.marks()
    assert {id: row["automatic"] for id, row in marks.items()} == {
        **dict.fromkeys(["installs", "writes", "helped", "twice"], "70"),
        **dict.fromkeys(["lacks", "hides"], ""),
        "greedy": "45",  # Separability calls the criterion.
    }
    assert "No module named 'tinyhelp'" in marks["lacks"]["notes"]
    assert "more than 600 MB" in marks["greedy"]["notes"]
    assert "a.ipynb earns 70, b.ipynb earns 0" in marks["twice"]["notes"]
    assert precious.read_text() == "the teacher's"
    assert "No module named" in teacher.python("-c", "import tinyhelp", status=1)


@pytest.mark.thorough
@pytest.mark.skipif(os.name == "nt", reason="Windows gives a terminated process no say")
def test_an_interrupted_run_goes_on_where_it_stopped(tmp_path):
    teacher = Teacher(tmp_path)
    endless = solved(OTSU, single_pass=QUICK, by_hand="def by_hand():\n    while True: print(1)")
    files = {"ana.ipynb": solved(OTSU, single_pass=QUICK), "bo.ipynb": endless}
    (teacher.folder / "class.zip").write_bytes(zipped(files))
    command = [sys.executable, "grade.py", OTSU, "class.zip", "--jobs", "1", "--timeout", "20"]
    with subprocess.Popen(
        command, cwd=teacher.folder, env=teacher.variables, stdout=subprocess.PIPE, text=True
    ) as run:
        next(line for line in run.stdout if line.startswith("[1/2]"))
        run.terminate()
        assert run.wait() == 130
    assert "Notebooks to run: 1. Marked before: 1." in teacher.grade(None)
    assert [row["automatic"] for row in teacher.marks().values()] == ["70", "50"]
    assert "ran out of time" in teacher.marks()["bo"]["notes"]


@pytest.mark.thorough
def test_a_cell_that_got_no_processor_is_not_marked_wrong(tmp_path):
    teacher = Teacher(tmp_path)
    waiting = "import time\ndef by_hand():\n    time.sleep(999)"
    teacher.grade(
        {"ana.ipynb": filled(student_copy(OTSU), {"by-hand": waiting})}, "--timeout", "20"
    )
    assert teacher.marks()["ana"]["automatic"] == ""
    assert "too busy" in teacher.marks()["ana"]["notes"]


@pytest.mark.thorough
def test_a_class_with_its_own_edition(tmp_path):
    teacher = Teacher(tmp_path)
    teacher.python("edition.py")
    handout = teacher.folder / "handout" / f"{OTSU}.ipynb"
    source = nbformat.read(teacher.folder / "edition" / OTSU / f"{OTSU}.ipynb", 4)
    model = {cell.id: cell.source for cell in source.cells if role(cell) == "answer"}
    files = {
        "honest.ipynb": filled(nbformat.read(handout, 4), model),
        "pasted.ipynb": filled(nbformat.read(handout, 4), solutions(OTSU)),
        "public.ipynb": solved(OTSU),
    }
    teacher.grade(files)
    honest, pasted, public = (row["automatic"] for row in teacher.marks().values())
    assert (honest, public) == ("80", "") and float(pasted) <= 15
    assert "public template" in teacher.marks()["public"]["notes"]
    teacher.grade(None, "--accept-public")
    assert teacher.marks()["public"]["automatic"] == "80"


@pytest.fixture
def released(tmp_path):
    """The files of version 0.1.0."""
    command = ["git", "archive", "674b4eb", "instructor", "notebooks/homework"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True)
    if done.returncode:
        pytest.skip("needs the repository's history")
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(tmp_path / "released", filter="data")
    return tmp_path / "released"


@pytest.mark.thorough
def test_a_released_gradebook_keeps_its_marks_and_comments(tmp_path, released):
    teacher = Teacher(tmp_path)
    new, teacher.folder = teacher.folder, released / "instructor"
    (teacher.folder / "seed.txt").write_text(SEED)
    work = nbformat.read(released / "notebooks/homework" / f"{OTSU}.ipynb", 4)
    path = teacher.folder / "submitted/ana" / OTSU / f"{OTSU}.ipynb"
    path.parent.mkdir(parents=True)
    nbformat.write(filled(work, solutions(OTSU) | {"written": ESSAY}), path)
    for command in ("generate_assignment", "autograde"):
        teacher.python("-m", "nbgrader", command, OTSU)
    with api.Gradebook(f"sqlite:///{teacher.folder / 'gradebook.db'}") as book:
        book.find_grade("written", OTSU, OTSU, "ana").manual_score = 12
        book.find_grade("marks-speed", OTSU, OTSU, "ana").manual_score = 5
        book.find_comment("written", OTSU, OTSU, "ana").manual_comment = "Say why."
        book.db.commit()

    teacher.python("-c", f"import shutil; shutil.copytree({str(new)!r}, '.', dirs_exist_ok=True)")
    teacher.grade(None, "submitted")
    ana = teacher.marks()["ana"]
    assert [ana[c] for c in ("automatic", "written", "total")] == ["80", "12", "87"]
    assert ana["comment"] == "Say why."
    teacher.python("-m", "nbgrader", "export", "--to", "all.csv")
    assert ",87.0,100.0" in (teacher.folder / "all.csv").read_text()


@pytest.mark.thorough
@pytest.mark.parametrize("assignment", [APPLICATION, KEYER])
def test_work_on_a_released_template_earns_what_it_was_promised(tmp_path, released, assignment):
    teacher = Teacher(tmp_path, assignment)
    template = released / "notebooks/homework" / f"{assignment}.ipynb"
    files = {"model.ipynb": filled(nbformat.read(template, 4), solutions(assignment))}
    if assignment == KEYER:
        keyers = str(ROOT / "benchmarks/homework_marks.py")
        ramp = f"import runpy\nkey = runpy.run_path({keyers!r})['normalized_ramp']"
        files["old.ipynb"] = filled(nbformat.read(template, 4), {"keyer": ramp})
        files["new.ipynb"] = filled(student_copy(KEYER), {"keyer": ramp})
    teacher.grade(files, "--timeout", "600")
    marks = {id: float(row["automatic"]) for id, row in teacher.marks().items()}
    assert marks["model"] == 80
    assert assignment != KEYER or marks["new"] < 45 < 55 < marks["old"]
