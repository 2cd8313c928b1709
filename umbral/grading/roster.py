"""Read the names of a class."""

from pathlib import Path
from typing import NamedTuple

from umbral.grading import GradingError
from umbral.grading.platforms import canvas_people, is_canvas, is_moodle, moodle_people
from umbral.grading.tables import read_table, read_text
from umbral.messages import _

HEADINGS = {"name", "names", "full name", "student", "nombre", "nombre completo", "nome", "alumno"}


class Person(NamedTuple):
    name: str
    id: str = ""  # The platform's number, if the file has one.


def read_roster(path: Path) -> list[Person]:
    """Read Moodle's worksheet, Canvas's gradebook, a table with a column of names, or a list."""
    lines = [line.strip() for line in read_text(path).splitlines() if line.strip()]
    try:
        table = read_table(path, fewest_columns=2)
    except GradingError:
        table = None
    named = [i for i, t in enumerate(table.header if table else []) if t.casefold() in HEADINGS]
    if table and is_canvas(table):
        people = [Person(row.name, n) for n, row in canvas_people(table).items()]
    elif table and len(table.header) > 3 and is_moodle(table):
        people = [Person(row.name, n) for n, row in moodle_people(table).items()]
    elif table and named:
        people = [Person(row[named[0]].strip()) for row in table.rows if row[named[0]].strip()]
    else:
        people = [Person(line.strip('"')) for line in lines if line.casefold() not in HEADINGS]
    if not people:
        raise GradingError(_("{path} lists no students.").format(path=path))
    return people
