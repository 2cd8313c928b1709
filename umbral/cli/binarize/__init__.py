"""`umbral binarize`: scans, folders and PDFs to one-bit pages."""

import argparse
import os
import sys
from contextlib import closing
from pathlib import Path
from typing import Any

from tqdm import tqdm

from umbral.cli.binarize.folder import Job, OutputFolder
from umbral.cli.binarize.pages import Settings, count_pages, is_picture, threshold_page
from umbral.cli.binarize.report import write_contact_sheets, write_report
from umbral.cli.binarize.workers import CORES, in_order
from umbral.core.parameters import Choice, Number
from umbral.messages import _
from umbral.methods.catalog import find


def main(arguments: list[str]) -> None:
    """Threshold every page of the inputs. Exit with 1 if any could not be done."""
    options, settings = _parse(arguments)
    failures: list[tuple[Path, str]] = []
    try:
        out = OutputFolder(options.out, settings, options.format)
        jobs = out.plan(_sources(options.inputs, out, failures))
        if not jobs and not failures:
            sys.exit(_("There are no pictures or PDFs in the inputs."))
        try:
            _run([job for job in jobs if not job.rows], settings, out, options.jobs, failures)
        finally:
            report = write_report(out, failures)
        if options.contact_sheet:
            write_contact_sheets(out, [job for job in jobs if job.rows], settings, options.jobs)
    except KeyboardInterrupt:
        print(_("Interrupted. Run the same command to resume."), file=sys.stderr)
        sys.exit(130)
    except OSError as error:
        text = _("Cannot write in '{out}': {cause}. Run the same command to resume.")
        sys.exit(text.format(out=options.out, cause=error.strerror or error))
    rows = [row for job in jobs for row in job.rows]
    text = _("Pages done: {done}. With a warning: {warned}. Failures: {failed}. See {report}")
    warned = sum(bool(row["warnings"]) for row in rows)
    print(text.format(done=len(rows), warned=warned, failed=len(failures), report=report))
    if failures:
        sys.exit(1)


def _fail(failures: list[tuple[Path, str]], source: Path, reason: str) -> None:
    failures.append((source, reason))
    tqdm.write(reason, sys.stderr)


def _sources(
    inputs: list[Path], out: OutputFolder, failures: list[tuple[Path, str]]
) -> list[tuple[Path, Path, int]]:
    """Each readable file once, with its name within its folder, and its number of pages."""
    found: dict[str, tuple[Path, Path]] = {}
    for given in inputs:
        if not os.path.isdir(given):
            found.setdefault(os.path.realpath(given), (given, Path(given.name)))
            continue
        locked: list[OSError] = []
        for parent, folders, files in os.walk(given, onerror=locked.append):
            visible = (name for name in folders if not name.startswith("."))
            folders[:] = sorted(n for n in visible if Path(parent, n).resolve() != out.path)
            for path in (Path(parent, name) for name in sorted(files) if name[0] != "."):
                if out.wrote(path):
                    continue
                if is_picture(path):
                    found.setdefault(os.path.realpath(path), (path, path.relative_to(given)))
                else:
                    print(_("Skipped '{path}': it is not a picture or a PDF.").format(path=path))
        for error in locked:
            _fail(failures, Path(error.filename), str(error))
    sources = []
    out.protect(found)
    for path, name in found.values():
        try:
            sources.append((path, name, count_pages(path, out.settings.channel)))
        except (ValueError, OSError) as error:
            _fail(failures, path, str(error))
    return sources


def _run(
    jobs: list[Job], settings: Settings, out: OutputFolder, workers: int, failures: list[Any]
) -> None:
    """Workers leave each page on the disk, where an interrupted run finds it again."""
    tasks = [(job.source, n, settings, job.draft(n)) for job in jobs for n in job.pages]
    with (
        closing(in_order(threshold_page, tasks, workers)) as results,
        tqdm(
            total=len(tasks), unit=_("page"), mininterval=0.2 if sys.stderr.isatty() else 5
        ) as bar,
    ):
        for job in jobs:
            rows = []
            for page in job.pages:
                if isinstance(result := next(results), str):
                    text = _("Page {page} of '{path}' failed. {reason}")
                    reason = text.format(page=page + 1, path=job.source, reason=result)
                    _fail(failures, job.source, reason)
                else:
                    rows.append(result)
                bar.update()
            try:
                if len(rows) == len(job.pages):
                    out.finish(job, rows)
                elif rows:
                    text = _("'{path}' was not written. For its good pages, add --format png.")
                    tqdm.write(text.format(path=job.source), sys.stderr)
            except (ValueError, OSError) as error:
                text = _("Cannot write the result of '{path}'. {reason}")
                _fail(failures, job.source, text.format(path=job.source, reason=error))


def _parse(arguments: list[str]) -> tuple[argparse.Namespace, Settings]:
    """The method is read first, since its parameters are options too."""
    first = argparse.ArgumentParser(prog="umbral binarize", add_help=False, allow_abbrev=False)
    first.add_argument("--method", default="document", help=_("default: document"))
    parser = argparse.ArgumentParser(
        prog=first.prog,
        description=_("Turn scans, folders and PDFs into one-bit pages, with the object black."),
        epilog=_("For another method's parameters, add --method NAME to --help."),
        parents=[first],
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("inputs", nargs="+", type=Path, metavar="INPUT", help=_("a picture, a PDF or a folder"))
    add("--out", required=True, type=Path, metavar="FOLDER", help=_("where the results go"))
    add("--scale", type=float, default=1.0, metavar="N", help=_("enlarge N times first"))
    add("--objects", choices=["dark", "bright"], default="dark", help=_("default: dark"))
    add("--channel", type=int, metavar="N", help=_("use this channel alone, counting from 0"))
    add("--format", choices=["png", "tif", "pdf"], help=_("default: png, but a book stays whole"))
    add("--contact-sheet", action="store_true", help=_("also draw each page before and after"))
    add("--jobs", type=int, default=CORES, metavar="N", help=_("how many pages to do at once"))
    try:
        method = find(first.parse_known_args(arguments)[0].method)
        for name, (default, allowed) in method.parameters.items():
            add(
                *dict.fromkeys([f"--{name.replace('_', '-')}", f"--{name}"]),
                type=str if isinstance(allowed, Choice) else float,
                default=default,
                help=f"{_(allowed.meaning).replace('%', '%%')} [{default}]",
            )
        options = parser.parse_intermixed_args(arguments)
        values = {n: p.range.check(n, getattr(options, n)) for n, p in method.parameters.items()}
        Number("", 0.01, 16).check("--scale", options.scale)
        Number("", 1, 61, whole=True).check("--jobs", options.jobs)  # The most that Windows allows.
    except (TypeError, ValueError) as error:
        parser.error(str(error))
    options.inputs = [Path(os.path.expanduser(path)) for path in options.inputs]
    return options, Settings(method.name, values, options.objects, options.channel, options.scale)
