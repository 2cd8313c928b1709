"""What `umbral grade` says at the end: what it wrote, and what is left for the teacher to do."""

from pathlib import Path

from umbral.grading.matching import Matching
from umbral.grading.results import Result
from umbral.grading.tables import SEPARATORS, printable
from umbral.grading.upload import Upload
from umbral.messages import _

MOST_NAMED = 10


def _files(handed_in: list[Result], upload: Upload | None) -> list[str]:
    marked = sum(result.code is not None for result in handed_in)
    pending = sum(None in result.written.values() for result in handed_in)
    files = {
        "marks.csv": _(
            "Handed in: {all}. With a mark for the code: {marked}. Read the notes."
        ).format(all=len(handed_in), marked=marked),
        "class.html": _("What the class failed most, late work, and whose work is alike."),
        "answers.html": _("Written answers still to mark: {count}.").format(count=pending),
        "feedback.zip": _("Upload it last, after the marks."),
    }
    more = []
    if upload is None:
        more.append(_("For marks to import, name Moodle's worksheet or Canvas's gradebook too."))
    else:
        export = upload.export
        files["upload.csv"] = _(
            "{sent} of {all} marks, under '{column}'. Encoding: UTF-8. Separator: {separator}."
        ).format(
            sent=len(upload.rows),
            all=len(export.people),
            column=printable(export.table.header[export.grade]),
            separator=_(SEPARATORS[export.table.separator]),
        )
        if pending:
            more.append(
                _("A mark goes into upload.csv once its written answer has one (or --partial).")
            )
        if export.platform == "moodle" and upload.rows:
            more.append(
                _(
                    "Moodle cannot read the dates in this worksheet, and will skip marks that it"
                    " has already. When you import, allow it to update newer records."
                )
                if upload.unread_dates or export.modified is None
                else _("If Moodle skips a mark, export again, or allow it to update newer records.")
            )
    return [f"  {name:14}{text}" for name, text in files.items()] + more


def _listed(heading: str, cases: list[str]) -> list[str]:
    lines = [f"  {printable(case)}" for case in cases]
    rest = "  " + _("and {count} more").format(count=len(lines) - MOST_NAMED)
    return ["", heading, *lines[:MOST_NAMED], *[rest] * (len(lines) > MOST_NAMED)] if lines else []


def _questions(matching: Matching, upload: Upload, count: int) -> list[str]:
    export, cases = upload.export, []
    for result, rows in matching.doubts:
        likely = ", ".join(f"{n} ({export.people[n].name})" for n in rows[:6])
        text = _("{student}: perhaps {rows}") if rows else "{student}"
        cases.append(text.format(student=result.who, rows=likely))
    lines = _listed(
        _("NOT SENT. Whose rows of {file} are these?").format(file=export.table.name), cases
    )
    if cases and len(cases) == count:
        lines.append(_("Nobody was matched. Is that file this assignment's?"))
    if cases:
        answer = _(
            "Answer with  --match {id}=NUMBER  (several numbers with commas for a group, or none to"
            " leave it out)."
        )
        lines.append(answer.format(id=matching.doubts[0][0].student.id))
    return lines


def summary(results: list[Result], folder: Path, matching: Matching, upload: Upload | None) -> str:
    handed_in = [result for result in results if result.student.files]
    lines = ["", _("In {folder}:").format(folder=folder), *_files(handed_in, upload)]
    blank = [f"{r.who}: {r.reasons[0].for_teacher}" for r in handed_in if r.code is None]
    lines += _listed(_("These have no mark:"), blank)
    late = [f"{r.who}: {r.late}" for r in handed_in if r.late]
    lines += _listed(_("Late work and drafts, with no marks taken off:"), late)
    earlier = [r.who for r in handed_in if r.work and r.work.missing]
    lines += _listed(_("These copies lack a question that you added, and earn 0 for it:"), earlier)
    if upload:
        lines += _questions(matching, upload, len(handed_in))
    for suffix in ("xlsx", "ods", "numbers"):
        if (folder / f"marks.{suffix}").exists():
            unread = _("marks.{suffix} was not read. Save its marks as marks.csv (CSV UTF-8).")
            lines += ["", unread.format(suffix=suffix)]
    return "\n".join(lines)
