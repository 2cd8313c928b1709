"""`umbral quiz`: a quiz that differs for each student, for Moodle, Canvas and paper."""

import argparse
from pathlib import Path

from umbral.cli.teacher import plain_errors
from umbral.grading import GradingError
from umbral.grading.class_folder import ClassFolder
from umbral.grading.tables import save
from umbral.messages import _
from umbral.quiz import paper
from umbral.quiz.canvas import qti_zip
from umbral.quiz.catalog import all_kinds, kinds_of
from umbral.quiz.kind import Kind
from umbral.quiz.moodle import moodle_xml
from umbral.quiz.quiz import make_quiz

VARIANTS = 30


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(_("Give a whole number, 1 or more."))
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="umbral quiz",
        description=_(
            "Write a quiz with other numbers for each student: for Moodle, for Canvas and to print."
        ),
    )
    add = parser.add_argument
    add("--lessons", nargs="+", default=[], help=_("like 02 03b, or core for the core path"))
    add("--kinds", nargs="+", default=[], help=_("single kinds of question, as --list names them"))
    add("--list", action="store_true", help=_("show the kinds of question, and write nothing"))
    add("--questions", type=_positive, help=_("the most questions on a paper (one of each kind)"))
    add("--variants", type=_positive, help=_("how many papers (one for each student, or 30)"))
    add(
        "--round",
        type=_positive,
        default=1,
        help=_("2, 3 and so on give new numbers, for a retake"),
    )
    add("--roster", type=Path, help=_("the students' names (roster.csv, if there is one)"))
    add(
        "--out", type=Path, help=_("the folder to write to (quizzes/LESSONS in the class's folder)")
    )
    add("--folder", type=Path, default=Path(), help=_("the class's folder (this one)"))
    return parser


def _chosen(lessons: list[str], names: list[str]) -> list[Kind]:
    try:
        whole = kinds_of(lessons)
    except ValueError as error:
        raise GradingError(str(error)) from error
    if unknown := sorted({*names} - {kind.name for kind in all_kinds()}):
        message = _("No kind of question is called {name}. See: umbral quiz --list")
        raise GradingError(message.format(name=unknown[0]))
    return [kind for kind in all_kinds() if kind in whole or kind.name in names]


def _write(files: dict[str, bytes], out: Path) -> None:
    """Never replace another quiz: its key may belong to papers that are already printed."""
    for name, data in files.items():
        if (out / name).exists() and (out / name).read_bytes() != data:
            message = _(
                "{path} exists and differs from this quiz. Choose another --out, or move it away."
            )
            raise GradingError(message.format(path=out / name))
    for name, data in files.items():
        save(out / name, data)


def main(arguments: list[str]) -> None:
    """Run ``umbral quiz --lessons 02 09 --variants 60 --out FOLDER``."""
    given = _parser().parse_args(arguments)
    with plain_errors():
        kinds = _chosen(given.lessons, given.kinds)
        if given.list:
            print(*(f"{kind.name:25}{kind.title}" for kind in kinds or all_kinds()), sep="\n")
            return
        if not kinds:
            raise GradingError(_("Name the lessons, like: umbral quiz --lessons 02 09"))
        folder = ClassFolder(given.folder)
        seed, people = folder.seed(), folder.roster(given.roster)
        count = given.variants or len(people) or VARIANTS
        if count < len(people):
            message = _(
                "The roster needs --variants {count} or more, so that each student has a paper."
            )
            raise GradingError(message.format(count=len(people)))
        quiz = make_quiz(seed, kinds, count, given.questions, given.round)
        name = "-".join(dict.fromkeys(kind.lesson for kind in kinds))
        name += f"-round{given.round}" if given.round > 1 else ""
        out = given.out or folder.path / "quizzes" / name
        files = {
            "sheets.html": paper.sheets(quiz, people),
            "key.html": paper.key(quiz, people),
            "solutions.html": paper.solutions(quiz, people),
            "moodle.xml": moodle_xml(quiz),
            "canvas.zip": qti_zip(quiz),
        }
        _write(files, out)
        print(*(f"{i:3}. {kind.title}" for i, kind in enumerate(quiz.variants, 1)), sep="\n")
        message = _("Papers: {count}. Wrote {files} in {folder}")
        print(message.format(count=count, files=", ".join(files), folder=out))
