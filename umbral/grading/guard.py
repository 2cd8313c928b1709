"""An IPython extension that keeps a notebook's accidents inside its own temporary folder.

It runs in the student's kernel, so a student who means to can undo it. It is no sandbox.
"""

import builtins
import importlib.machinery
import importlib.metadata
import importlib.util
import io
import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from umbral.messages import _

WORKDIR = os.path.realpath(os.environ.get("UMBRAL_WORKDIR", "."))
WISHES, PACKAGES = Path(WORKDIR, "wishes.txt"), os.path.join(WORKDIR, "packages")
SOURCES = ("-f", "--find-links", "-i", "--index-url", "--extra-index-url")
COMFORTS = ("matplotlib", "gui", "load_ext", "reload_ext")
WRITING = os.O_WRONLY | os.O_RDWR | os.O_APPEND | os.O_CREAT | os.O_TRUNC
# The audit events that change a file, and which of their arguments are the paths changed.
CHANGES = {"open": (0,), "os.rename": (0, 1), "os.link": (0, 1), "os.symlink": (1,)} | {
    f"os.{name}": (0,) for name in ("remove", "rmdir", "mkdir", "truncate", "chmod", "chown")
}
CHANGES["shutil.rmtree"] = (0,)
real_open, real_start = io.open, subprocess.Popen.__init__


def is_outside(path: Any) -> bool:
    if not isinstance(path, str | bytes | os.PathLike) or path == os.devnull:
        return False
    return not (os.path.realpath(os.fsdecode(path)) + os.sep).startswith(WORKDIR + os.sep)


def refuse_changes(event: str, arguments: tuple[Any, ...]) -> None:
    if event not in CHANGES or (event == "open" and not arguments[2] & WRITING):
        return
    for path in (arguments[place] for place in CHANGES[event]):
        # Python's own bytecode cache is harmless, and saves every later kernel seconds.
        if is_outside(path) and not sys._getframe(1).f_code.co_filename.startswith("<frozen imp"):
            if event == "os.mkdir" and os.path.exists(path):
                return
            message = _("While it is marked, a notebook cannot change {path}")
            raise PermissionError(message.format(path=path))


def open_privately(file: Any, mode: str = "r", *more: Any, **options: Any) -> Any:
    """Like ``open``, but a file outside the folder is written as a private copy, and read back."""
    writing = bool(set(mode) & set("wax+"))
    if (writing or os.path.isdir(os.path.join(WORKDIR, "outside"))) and is_outside(file):
        path = Path(os.fsdecode(file)).resolve()
        private = Path(WORKDIR, "outside", *path.parts[1:])
        if writing and not private.exists():
            private.parent.mkdir(parents=True, exist_ok=True)
            if "w" not in mode and path.is_file():
                with real_open(path, "rb") as original, real_open(private, "wb") as duplicate:
                    shutil.copyfileobj(original, duplicate)
        if writing or private.is_file():
            file = private
    return real_open(file, mode, *more, **options)


def _wishes(arguments: str) -> Iterator[list[str]]:
    """Yield pip's arguments for each package that one ``pip install`` names, URLs apart."""
    words = [word.strip("'\"") for word in re.findall(r"\"[^\"]*\"|'[^']*'|\S+", arguments)]
    sources, packages = [], []
    for before, word in zip(["", *words], words, strict=False):
        if before in SOURCES or word.partition("=")[0] in (*SOURCES, "--no-index"):
            sources.append(word)
        elif before in ("-r", "--requirement"):
            packages.append(f"--requirement={word}")
        elif before not in ("-c", "-t", "--target") and re.match(r"[\w./](?!.*://)", word):
            packages.append(word)
    for package in packages:
        yield [*sources, package]


def skip(command: Any) -> int:
    """Run no command, but remember the packages that it asks pip for."""
    if isinstance(command, list | tuple):
        command = subprocess.list2cmdline(command)
    for arguments in re.findall(r"pip[\d.]*\"?\s[^;&|\n]*?\binstall\b([^;&|#\n]*)", str(command)):
        with real_open(WISHES, "a", encoding="utf-8") as wishes:
            wishes.writelines(f"{json.dumps(wish)}\n" for wish in _wishes(arguments))
    return 0


def start_nothing(process: Any, args: Any, *more: Any, **options: Any) -> None:
    skip(args)
    options |= {"shell": False, "executable": None}
    real_start(process, [sys.executable, "-S", "-c", ""], *more, **options)


def is_installed(wish: str) -> bool:
    name = re.split(r"[^\w.-]", wish)[0]
    try:
        return name == "umbral" or bool(importlib.metadata.distribution(name))
    except (importlib.metadata.PackageNotFoundError, ValueError):
        return False


class InstallOnImport:
    """Fetches what the notebook asked pip for, once it imports something that is missing.

    The packages go into the folder, and are looked in last: they never replace the teacher's.
    """

    def __init__(self) -> None:
        self.tried: set[str] = set()

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        frame = sys._getframe(1)
        while frame.f_back and "importlib" in frame.f_code.co_filename:
            frame = frame.f_back
        if path or frame.f_globals.get("__name__") != "__main__" or not WISHES.exists():
            return None
        for line in sorted(set(WISHES.read_text(encoding="utf-8").splitlines()) - self.tried):
            self.tried.add(line)
            if not is_installed((wish := json.loads(line))[-1]):
                self.install(wish)
        importlib.invalidate_caches()
        return importlib.machinery.PathFinder.find_spec(name, [PACKAGES])

    def install(self, wish: list[str]) -> None:
        command = [sys.executable, "-m", "pip", "install", "--target", PACKAGES, *wish]
        command += ["--no-input", "--no-cache-dir", "--retries", "0"]
        home = os.environ["UMBRAL_REAL_HOME"]  # Where the teacher's settings for pip are.
        settings = os.environ | {"HOME": home, "USERPROFILE": home}
        pip = subprocess.Popen.__new__(subprocess.Popen)
        real_start(pip, command, env=settings, stdout=subprocess.DEVNULL, stderr=subprocess.STDOUT)
        pip.wait()


def forgiving(shell: Any) -> Callable[..., Any]:
    """Run line magics, but for those that set up the student's own screen or extensions."""
    run = shell.run_line_magic

    def run_line_magic(magic_name: str, line: str, _stack_depth: int = 1) -> Any:
        if magic_name in COMFORTS or shell.find_line_magic(magic_name) is None:
            return None
        return run(magic_name, line, _stack_depth + 1)

    return run_line_magic


def load_ipython_extension(shell: Any) -> None:
    replacements: list[tuple[Any, str, Callable[..., Any]]] = [
        (builtins, "open", open_privately),
        (io, "open", open_privately),
        (os, "system", skip),
        (shell, "system", lambda command: skip(shell.var_expand(command, depth=1)) or None),
        (shell, "run_line_magic", forgiving(shell)),
        (subprocess.Popen, "__init__", start_nothing),
    ]
    for owner, name, replacement in replacements:
        setattr(owner, name, replacement)
    shell.user_ns["open"] = shell.user_ns_hidden["open"] = open_privately
    for magic in ("conda", "mamba", "micromamba", "uv"):
        shell.register_magic_function(lambda line: skip(f"pip {line}") or None, "line", magic)
    for magic in ("bash", "sh"):
        shell.register_magic_function(lambda line, cell: skip(cell) or None, "cell", magic)
    sys.path.append(PACKAGES)
    sys.meta_path.append(InstallOnImport())
    sys.addaudithook(refuse_changes)
