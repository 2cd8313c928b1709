"""Tell whose each file is, from the way that Moodle, Canvas or a teacher names it."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from umbral.grading.downloads import Download, File

# A name, a participant's or a group's number (the default group has none), and a kind of entry.
MOODLE = re.compile(r"(?P<name>.*?)_(?:(?P<number>\d+)_)?_?assignsubmission_[a-z]+_?(?P<file>.*)")
# A name, a user's number, an attachment's number and the file's own name.
CANVAS = re.compile(
    r"(?P<name>(?:LATE_)?anon|[^\sA-Z.]+?)_(?:LATE_)?"
    r"(?P<number>(?<=anon_)[^\W_]+|\d+)_"
    r"(?:(?P<attachment>\d+)_(?P<file>.+)|(?:text|link)\.html)"
)


@dataclass
class Student:
    """Somebody in the class. Two students may share a name, but never an ``id``."""

    id: str
    name: str
    platform: str  # "moodle", "canvas" or "folder"
    number: str = ""
    feedback: str = ""  # The name under which the platform takes a file back.
    late: bool = False
    files: list[File] = field(default_factory=list)


def slug(name: str) -> str:
    """Return a name that is safe as a file's, survives a spreadsheet, and is no other name's."""
    plain = re.sub(r"[^a-z0-9_]+", "-", unicodedata.normalize("NFKD", name).lower()).strip("-")[:40]
    return plain if plain == name else f"{plain}-{hashlib.sha256(name.encode()).hexdigest()[:6]}"


def moodle_feedback(name: str, number: str) -> str:
    """Only this form suits every release, and a leading dot or tilde would hide the file."""
    shown = re.sub(r"[_/\\]", " ", name).lstrip(".~") or "Participant"
    return f"{shown}_{number}_assignsubmission_file_feedback.html" if number else ""


def _from_moodle(file: File) -> tuple[Student, File] | None:
    for depth, part in enumerate(file.parts):
        if found := MOODLE.fullmatch(part):
            name, number = found["name"], found["number"] or ""
            feedback = moodle_feedback(name, number)
            student = Student(f"moodle-{number or slug(name)}", name, "moodle", number, feedback)
            inside = tuple(filter(None, (found["file"], *file.parts[depth + 1 :])))
            return student, replace(file, parts=inside or (part,))
    return None


def _from_canvas(file: File) -> tuple[Student, File] | None:
    found = CANVAS.fullmatch(file.name)
    if not found or len(file.parts) > 1:
        return None
    name, number = found["name"].removeprefix("LATE_"), found["number"]
    late = "LATE_" in file.name[: found.start("number")]
    feedback = ""
    if found["attachment"]:
        # Canvas takes the first two runs of digits for the numbers, and it labels the feedback
        # with the name of the student's own file, so the feedback is a notebook too.
        shown = re.sub(r"(?<![^_])(\d+)(?![^_])", r"n\1", name)
        feedback = f"{shown}_{number}_{found['attachment']}_feedback.ipynb"
    if name == "anon":
        student = Student(f"canvas-anon-{slug(number)}", f"anon {number}", "canvas", "", feedback)
    else:
        student = Student(f"canvas-{number}", name, "canvas", number, feedback)
    student.late = late
    return student, replace(file, parts=(found["file"] or file.name,))


def _owner(file: File, titles: list[str]) -> str:
    """A folder's name, or a loose file's without the `titles` of the work and a copy's number.

    A longer number in brackets is no copy's, and may tell two students of one name apart.
    """
    if len(file.parts) > 1:
        return file.parts[0]
    stem = PurePosixPath(file.name).stem
    rest = re.sub("|".join([*map(re.escape, titles), r"\s*\(\d\)$"]), "", stem, flags=re.IGNORECASE)
    return stem if re.fullmatch(r"[ _.-]*(\(\d+\))?", rest) else rest.strip(" _-.")


def _from_folder(file: File, titles: list[str]) -> tuple[Student, File]:
    name = _owner(file, titles)
    student = Student(f"folder-{slug(name)}", name, "folder", "", f"{name}/feedback.html")
    return student, replace(file, parts=file.parts[1:] or file.parts)


def _unwrapped(files: list[File], titles: list[str]) -> list[File]:
    """Take off an outer folder that holds the whole class, but not one student's own folder."""
    if len({file.parts[0] for file in files}) != 1 or any(len(f.parts) == 1 for f in files):
        return files
    inner = _unwrapped([replace(file, parts=file.parts[1:]) for file in files], titles)
    work = [f for f in inner if len(f.parts) > 1 or f.name.endswith((".ipynb", ".jsonl", ".zip"))]
    owners = {_owner(file, titles) for file in work}
    several = sum(all(title not in owner for title in titles) for owner in owners) > 1
    return inner if several or _is_canvas(inner) else files


def _is_canvas(files: list[File]) -> bool:
    """Names like ana_2026_03_hw.ipynb look like Canvas's, but there a number has one owner."""
    found = [pair[0] for pair in map(_from_canvas, files) if pair]
    one_each = len({(s.id, s.name) for s in found}) == len({s.id for s in found})
    return 2 * len(found) > len(files) and one_each


def sort_out(files: list[File], titles: list[str], download: Download) -> list[Student]:
    """Return the students of one download, each with their files, and their own zips opened.

    `titles` are the names that the work's files have when they are handed out.
    """
    if len(files) == 1 and not _from_moodle(files[0]):  # The download itself, zipped once more?
        inner = download.unpacked(files[0], depth=2)
        inner = [replace(f, parts=f.parts[len(files[0].parts) :] or f.parts) for f in inner]
        if any(map(_from_moodle, inner)) or _is_canvas(inner):
            files = inner
    if not any(map(_from_moodle, files)):
        files = _unwrapped(files, titles)
    canvas = _is_canvas(files)
    students: dict[str, Student] = {}
    for file in files:
        found = _from_moodle(file) or (_from_canvas(file) if canvas else None)
        owner, own = found or _from_folder(file, titles)
        student = students.setdefault(owner.id, owner)
        if owner.feedback and (own.name.endswith(".ipynb") or not student.feedback):
            student.feedback = owner.feedback
        student.files += download.unpacked(own)
    return list(students.values())
