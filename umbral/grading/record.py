"""What one run leaves for the next: everybody's files, and what the teacher has entered."""

import hashlib
import json
import re
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from umbral.grading import GradingError
from umbral.grading.downloads import File
from umbral.grading.students import Student
from umbral.grading.tables import save
from umbral.messages import _


class Record:
    """``record.json`` and ``handed_in/``. A student's earlier files are never deleted."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / "record.json"
        try:
            kept = json.loads(self.path.read_bytes()) if self.path.exists() else {}
        except ValueError as error:
            raise GradingError(
                _(
                    "{path} is damaged. Delete it, and run this again with every download."
                    " marks.csv keeps your marks."
                ).format(path=self.path)
            ) from error
        self.roster: dict[str, dict[str, Any]] = kept.get("roster", {})
        # By student: what the teacher entered, and all that we have ever shown in marks.csv.
        self.entered: dict[str, dict[str, str]] = kept.get("entered", {})
        self.shown: dict[str, dict[str, list[str]]] = kept.get("shown", {})
        # By student: the answers as they were when marked, and Formgrader's entries as last seen.
        self.marked: dict[str, dict[str, list[str]]] = kept.get("marked", {})
        self.formgrader: dict[str, dict[str, str]] = kept.get("formgrader", {})
        # By student and written answer: what the page of answers has last given.
        self.from_page: dict[str, dict[str, Any]] = kept.get("from_page", {})
        self.options: dict[str, Any] = kept.get("options", {})

    def save(self) -> None:
        kept = {name: value for name, value in vars(self).items() if isinstance(value, dict)}
        save(self.path, json.dumps(kept, indent=1).encode())

    def keep(self, student: Student) -> None:
        files = []
        for file in student.files:
            plain = re.sub(r"[^\w.-]+", "_", file.name, flags=re.ASCII)[-60:]
            stored = f"handed_in/{student.id}/{hashlib.sha256(file.data).hexdigest()[:8]}-{plain}"
            if not file.problem and not (self.folder / stored).exists():
                save(self.folder / stored, file.data)
            files.append({"parts": file.parts, "problem": file.problem, "stored": stored})
        self.roster[student.id] = asdict(replace(student, files=[])) | {"files": files}

    def student(self, id: str) -> Student:
        files = []
        for entry in self.roster[id]["files"]:
            parts, path = tuple(entry["parts"]), self.folder / entry["stored"]
            if entry["problem"] or not path.is_file():
                deleted = _("{file} was deleted").format(file=path.name)
                files.append(File(parts, problem=entry["problem"] or deleted))
            else:
                files.append(File(parts, path.read_bytes()))
        return Student(**{**self.roster[id], "files": files})
