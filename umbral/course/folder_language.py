"""The language of a folder: remembered from one day to the next, and told to JupyterLab."""

import json
import os
from contextlib import suppress
from importlib.metadata import entry_points
from pathlib import Path

from umbral.messages import VARIABLE, language

SETTINGS = ".umbral-settings"  # In the folder. Jupyter reads it as one of its own.


def recall(folder: Path) -> None:
    """Speak the language that was last chosen here, unless one has been chosen now."""
    with suppress(OSError, ValueError):
        os.environ.setdefault(VARIABLE, (folder / SETTINGS / "language").read_text("utf-8").strip())


def remember(folder: Path) -> None:
    """Keep the present language, and give JupyterLab's menus the same if it has them."""
    if language() == "en" and not (folder / SETTINGS).exists():
        return
    packs = (pack.name for pack in entry_points(group="jupyterlab.languagepack"))
    menus = next((name for name in packs if name.partition("_")[0] == language()), "default")
    overrides = {"@jupyterlab/translation-extension:plugin": {"locale": menus}}
    with suppress(OSError):
        (lab := folder / SETTINGS / "labconfig").mkdir(parents=True, exist_ok=True)
        (lab / "default_setting_overrides.json").write_text(json.dumps(overrides), "utf-8")
        (folder / SETTINGS / "language").write_text(language(), "utf-8")
