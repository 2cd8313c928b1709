"""Run lessons afresh and store their outputs: ``python tools/rerun.py notebooks/02_*.ipynb``.

Widgets die with their kernel, so each is stored as a line that asks the reader to run its cell.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def rerun(path: Path) -> None:
    """Execute one notebook, and write it back only if it ran cleanly."""
    notebook = nbformat.read(path, as_version=4)
    notebook.metadata = nbformat.from_dict(METADATA)
    client = NotebookClient(notebook, record_timing=False, coalesce_streams=True)
    client.execute(cwd=str(path.parent))
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        tags = set(cell.metadata.get("tags", []))
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                sys.exit(f"{path}: a warning would store a path of this computer:\n{output.text}")
            if WIDGET in output.get("data", {}):
                output.data = {"text/plain": "Run this cell to get its controls."}
                tags.add("widget")
        if tags & {"widget", "timing"}:
            tags.add("nbval-ignore-output")
        cell.metadata = nbformat.from_dict({"tags": sorted(tags)} if tags else {})
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for name in sys.argv[1:] or sys.exit(__doc__):
        rerun(Path(name))
        print(f"{name}: {Path(name).stat().st_size / 1e6:.2f} MB")
