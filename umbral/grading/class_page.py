"""``class.html``: how the class did, what it failed most, who was late, and whose work is alike."""

from collections import Counter
from difflib import SequenceMatcher
from html import escape
from statistics import mean

from umbral.grading.assignment import Assignment
from umbral.grading.html_page import page, table, tag
from umbral.grading.results import Result
from umbral.grading.similarity import Pair
from umbral.grading.tables import format_mark
from umbral.messages import _

STYLE = """
body { max-width: 78em } .pair { table-layout: fixed; width: 100% } .pair td { vertical-align: top }
.pair pre { margin: 0; font-size: 13px } mark { background: #ffe08a }
"""


def _parts(results: list[Result], assignment: Assignment) -> str:
    rows = []
    for part in assignment.parts:
        given = [
            r.written[part.name] if part in assignment.essays else r.counted(part.name)
            for r in results
        ]
        marks = [mark for mark in given if mark is not None]
        average = format_mark(round(mean(marks), 1)) if marks else ""
        counts = len(marks), marks.count(part.points), marks.count(0)
        rows.append([part.title, format_mark(part.points), average, *map(str, counts)])
    header = [_("Part"), _("Out of"), _("Mean"), _("Marked"), _("Full marks"), _("No marks")]
    return table(header, rows)


def _failures(results: list[Result], assignment: Assignment) -> str:
    scores = [result.score for result in results if result.score and result.automatic is not None]
    failed: Counter[tuple[str, str]] = Counter()
    examples = {}
    for part in assignment.checks:
        for check in (check for score in scores for check in score.checks.get(part.name, [])):
            if not check.passed:
                failed[part.title, _(check.name)] += 1
                if check.status == "wrong" or (part.title, _(check.name)) not in examples:
                    examples[part.title, _(check.name)] = (check.detail or check.feedback)[:200]
    if not failed:
        return tag("p", _("Nobody failed a check."))
    share = _("{count} of {all}")
    rows = [
        [share.format(count=count, all=len(scores)), *key, examples[key]]
        for key, count in failed.most_common()
    ]
    return table([_("Failed by"), _("Part"), _("Check"), _("For example")], rows)


def _text(result: Result, what: str) -> list[str]:
    assert result.work
    texts = result.work.code.values() if what == "code" else map(result.essay, result.work.essays)
    return "\n\n".join(filter(None, texts)).splitlines()


def _side_by_side(pair: Pair) -> str:
    """Two texts, with the lines that differ highlighted."""
    left, right = _text(pair.one, pair.what), _text(pair.other, pair.what)
    blocks = SequenceMatcher(None, left, right, autojunk=False).get_opcodes()
    rows: list[list[str]] = [[], []]
    for kind, a, b, c, d in blocks:
        for side, lines in zip(rows, (left[a:b], right[c:d]), strict=True):
            side += [escape(line) if kind == "equal" else tag("mark", line) for line in lines]
            side += [""] * (max(b - a, d - c) - len(lines))
    cells = "".join("<td><pre>\n" + "\n".join(side) + "</pre></td>" for side in rows)
    title = _("Written answers of {one} and {other}: {share:.0%} alike")
    if pair.what == "code":
        title = _("Code of {one} and {other}: {share:.0%} alike")
    summary = title.format(one=pair.one.who, other=pair.other.who, share=pair.overlap)
    names = tag("th", pair.one.who) + tag("th", pair.other.who)
    return (
        f'<details>{tag("summary", summary)}<table class="pair"><tr>{names}</tr>'
        f"<tr>{cells}</tr></table></details>"
    )


def _closest(pairs: list[Pair]) -> list[Pair]:
    """Each student beside their closest match. Thirty copies of one text make 435 pairs."""
    seen: set[tuple[str, str]] = set()
    kept = []
    for pair in sorted(pairs, key=lambda pair: -pair.overlap):
        both = {(pair.what, result.student.id) for result in (pair.one, pair.other)}
        if not both <= seen:
            kept.append(pair)
            seen |= both
    return kept


def class_page(results: list[Result], assignment: Assignment, pairs: list[Pair]) -> bytes:
    body = [tag("h2", _("Marks by part")), _parts(results, assignment)]
    body += [tag("h2", _("The checks that failed most")), _failures(results, assignment)]
    if late := [[result.who, result.late] for result in results if result.late]:
        body += [tag("h2", _("Late work and drafts")), tag("p", _("No marks are taken off."))]
        body.append(table([_("Student"), _("Status")], late))
    if pairs:
        caution = _(
            "Names, comments and layout do not count toward likeness, and lines that differ are"
            " highlighted. Short right answers can be alike by chance."
        )
        body += [tag("h2", _("Submissions that are alike")), tag("p", caution)]
        body += map(_side_by_side, _closest(pairs))
    return page(_("The class's results in {name}").format(name=assignment.title), body, STYLE)
