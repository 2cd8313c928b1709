"""A real JupyterLab on loopback, kept apart from the user's own Jupyter settings."""

import json
import os
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass

UMBRAL_LAB = [sys.executable, "-m", "umbral.cli", "lab"]
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
NBGRADER = ["formgrader", "validate_assignment", "assignment_list", "course_list"]

# Under the home folder. They show every cell at once, and keep Jupyter off the network.
SETTINGS = ".jupyter/lab/user-settings/@jupyterlab"
FILES = {
    f"{SETTINGS}/notebook-extension/tracker.jupyterlab-settings": {"windowingMode": "none"},
    f"{SETTINGS}/docmanager-extension/plugin.jupyterlab-settings": {"autosave": False},
    f"{SETTINGS}/apputils-extension/notification.jupyterlab-settings": {
        "fetchNews": "false",
        "checkForUpdates": False,
    },
    ".jupyter/labconfig/page_config.json": {"disabledExtensions": {"@jupyter/nbgrader": True}},
    ".jupyter/jupyter_config.json": {
        "LabApp": {
            "expose_app_in_browser": True,
            "news_url": None,
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
            "extension_manager": "readonly",
        },
        "ServerApp": {
            "jpserver_extensions": {"jupyter_lsp": False}
            | {f"nbgrader.server_extensions.{name}": False for name in NBGRADER}
        },
    },
}


@dataclass
class Server:
    """A running server. `info` is what Jupyter reports of itself."""

    info: dict

    @property
    def url(self):
        return self.info["url"]

    @property
    def token(self):
        return self.info["token"]

    def request(self, path, method="GET", body=None, *, token=True):
        """Return the final URL and the body of the response."""
        request = urllib.request.Request(
            self.url + path,
            data=None if body is None else json.dumps(body).encode(),
            headers={"Authorization": f"token {self.token}"} if token else {},
            method=method,
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=60) as response:
            return response.url, response.read()

    def api(self, path, method="GET", body=None):
        return json.loads(self.request(f"api/{path}", method, body)[1] or "null")


def write_json(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content), encoding="utf-8")


@contextmanager
def serving(command, home, as_shipped=False):
    """Run a command that starts JupyterLab, with all of Jupyter's own files under `home`.

    `as_shipped` leaves autosave and the drawing of cells as a student has them.
    """
    for name, content in FILES.items():
        if not (as_shipped and ("docmanager" in name or "notebook-extension" in name)):
            write_json(home / name, content)
    environment = {k: v for k, v in os.environ.items() if not k.startswith("JUPYTER")} | {
        "JUPYTER_CONFIG_DIR": str(home / ".jupyter"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        "JUPYTER_PREFER_ENV_PATH": "0",  # As in conda's base: the user's files come first.
        "IPYTHONDIR": str(home / "ipython"),
    }
    options = ["--no-browser", "--port", "0"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")
    with open(home / "log.txt", "wb") as log:
        process = subprocess.Popen(
            [*map(str, command), *options],
            env=environment,
            cwd=home,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
    try:
        server = _wait_for(process, home)
        try:
            yield server
        finally:
            with suppress(OSError, subprocess.TimeoutExpired):
                server.api("shutdown", "POST", {})  # This stops the kernels too.
                process.wait(30)
    finally:
        process.kill()
        process.wait()


def _wait_for(process, home):
    deadline = time.monotonic() + 120
    while process.poll() is None and time.monotonic() < deadline:
        for file in (home / "runtime").glob("jpserver-*.json"):
            with suppress(OSError, ValueError):
                server = Server(json.loads(file.read_text(encoding="utf-8")))
                server.api("status")
                return server
        time.sleep(0.1)
    log = (home / "log.txt").read_text(errors="replace")
    raise RuntimeError(f"JupyterLab did not start:\n{log}")
