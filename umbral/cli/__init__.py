"""The `umbral` command. Each subcommand is a module with a ``main(arguments)``."""

import argparse
import importlib
import os
import sys

import umbral
from umbral.messages import N_, VARIABLE, _, languages

COMMANDS = {
    "lab": ("umbral.cli.lab", N_("copy the lessons into a folder and open them")),
    "fetch": ("umbral.cli.fetch", N_("download the labs' pictures, to work offline")),
    "translate": ("umbral.cli.translate", N_("write the lessons in another language")),
    "key": ("umbral.cli.key", N_("replace the green screen of a photograph or a video")),
    "binarize": ("umbral.cli.binarize", N_("turn scans, folders and PDFs into one-bit pages")),
    "class": ("umbral.cli.class_folder", N_("for teachers: set up a class, and its homework")),
    "grade": ("umbral.cli.grade", N_("for teachers: mark homework")),
    "progress": ("umbral.cli.progress", N_("for teachers: see where a class is stuck")),
    "quiz": ("umbral.cli.quiz", N_("for teachers: write a quiz or an exam")),
    "slides": ("umbral.cli.slides", N_("for teachers: build the lecture decks")),
}


def main(arguments: list[str] | None = None) -> None:
    """Run ``umbral COMMAND ...``. Only that command's module is imported."""
    arguments = _set_language(sys.argv[1:] if arguments is None else arguments)
    parser = argparse.ArgumentParser(
        prog="umbral", description=_("A course on image thresholding.")
    )
    parser.add_argument("--version", action="version", version=umbral.__version__)
    parser.add_argument("--language", choices=languages(), help=_("for any command"))
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (_module, summary) in COMMANDS.items():
        commands.add_parser(name, help=_(summary), add_help=False)
    module, _summary = COMMANDS[parser.parse_args(arguments[:1]).command]
    importlib.import_module(module).main(arguments[1:])


def _set_language(arguments: list[str]) -> list[str]:
    """Act on --language, wherever it stands, and return the other arguments."""
    parser = argparse.ArgumentParser(prog="umbral", add_help=False, allow_abbrev=False)
    parser.add_argument("--language", choices=languages())
    chosen, others = parser.parse_known_args(arguments)
    if chosen.language:
        os.environ[VARIABLE] = chosen.language
    return others
