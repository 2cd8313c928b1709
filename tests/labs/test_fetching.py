"""Fetching the labs' pictures. The only server ever asked is the one started here, on loopback."""

import csv
import hashlib
import os
import stat
import subprocess
import sys
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pooch
import pytest

from umbral import cli
from umbral.samples import field
from umbral.samples.field import sources, transfer

FILES = {"nuclei/a.png": b"a" * 900, "nuclei/a/1.png": b"b" * 200_000, "phone/c.jpg": b"c" * 50}
LISTED = sources.folders()
BIG = "/owner/repo/commit/in/nuclei/a/1.png"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.path not in self.server.files:
            return self.send_error(404)
        body, fault = self.server.files[self.path], self.server.fault if self.path == BIG else None
        if self.path == BIG and self.server.hiccups:
            status, wait = self.server.hiccups.pop(0)
            if status:  # Otherwise the connection is dropped.
                self.send_response(status)
                self.send_header("Retry-After", wait)
                self.end_headers()
            return
        if fault == "busy":
            return self.send_error(503)
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        sent = {"cut": body[:100_000], "stalled": body[:100_000], "changed": body.upper()}
        self.wfile.write(sent.get(fault, body))
        if fault == "stalled":
            self.server.over.wait(10)

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def server(tmp_path, monkeypatch):
    """A mirror of three small files, which also stands in for the default address."""
    listed = {}
    for name, body in FILES.items():
        digest = hashlib.sha256(body).hexdigest()
        source = sources.Source(name, f"owner/repo/commit/in/{name}", digest, len(body))
        listed.setdefault(name.partition("/")[0], []).append(source)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files = {f"/owner/repo/commit/in/{name}": body for name, body in FILES.items()}
        server.asked, server.fault, server.over = [], None, threading.Event()
        server.hiccups = []
        monkeypatch.setattr(transfer, "FIRST_WAIT", 0.001)
        server.base = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(sources, "folders", lambda: listed)
        monkeypatch.setattr(transfer, "DEFAULT_BASE", server.base + "/default")
        monkeypatch.setattr(pooch, "os_cache", lambda _: tmp_path / "cache")
        monkeypatch.setenv("UMBRAL_MIRROR", server.base + "/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("UMBRAL_DATA", raising=False)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.over.set()
        server.shutdown()


def held(root):
    return {p.relative_to(root).as_posix(): p.read_bytes() for p in root.rglob("*") if p.is_file()}


def test_a_folder_is_fetched_once_with_a_bar_that_shows_no_path(server, tmp_path, capfd):
    assert not field.is_present("nuclei") and not server.asked
    folder = field.fetch("nuclei")
    assert folder == tmp_path / "cache/field/nuclei"
    assert held(folder) == {"a.png": FILES["nuclei/a.png"], "a/1.png": FILES["nuclei/a/1.png"]}
    shown, errors = capfd.readouterr()
    assert "100%" in shown and str(tmp_path) not in shown and not errors

    assert field.is_present("nuclei") and not field.is_present("phone")
    assert field.fetch("nuclei") == folder
    assert len(server.asked) == 2 and capfd.readouterr() == ("", "")


def test_a_damaged_file_in_the_cache_is_fetched_again(server):
    picture = field.fetch("nuclei") / "a.png"
    picture.write_bytes(b"z" * 900)
    assert not field.is_present("nuclei")
    field.fetch("nuclei")
    assert picture.read_bytes() == FILES["nuclei/a.png"] and len(server.asked) == 3


def test_without_a_mirror_the_address_is_repository_commit_and_path(server, monkeypatch):
    monkeypatch.setenv("UMBRAL_MIRROR", "")
    server.files = {f"/default{path}": body for path, body in server.files.items()}
    field.fetch("phone")
    assert server.asked == ["/default/owner/repo/commit/in/phone/c.jpg"]


def test_a_served_copy_of_the_folder_is_a_mirror_too(server):
    server.files = {f"/{name}": body for name, body in FILES.items()}
    assert held(field.fetch_all()) == FILES


@pytest.mark.parametrize(
    ("fault", "words"),
    [("cut", "broke off"), ("stalled", "broke off"), ("changed", "wrong hash"), ("busy", "503")],
)
def test_a_failure_is_one_message_and_leaves_no_bad_file(
    server, tmp_path, monkeypatch, fault, words
):
    server.fault = fault
    with monkeypatch.context() as patch, pytest.raises(field.FetchError, match=words) as caught:
        patch.setattr(transfer, "PATIENCE", 1 if fault == "stalled" else 30)
        patch.setattr(transfer, "TRIES", 2)
        field.fetch("nuclei")
    assert caught.value._render_traceback_() == [str(caught.value)]
    assert caught.value.__suppress_context__ and "nuclei/a/1.png" in str(caught.value)
    assert "are kept" in str(caught.value)
    assert held(tmp_path / "cache/field") == {"nuclei/a.png": FILES["nuclei/a.png"]}

    server.fault, server.asked = None, []
    field.fetch("nuclei")
    assert server.asked == [BIG]


def test_a_busy_server_is_asked_again_when_it_says(server):
    server.hiccups = [(503, "soon"), (None, ""), (429, "1"), (503, "Wed, 21 Oct 2015 07:28:00 GMT")]
    started = time.monotonic()
    assert (field.fetch("nuclei") / "a/1.png").read_bytes() == FILES["nuclei/a/1.png"]
    assert server.asked.count(BIG) == 5 and time.monotonic() - started >= 1


def test_a_server_that_asks_for_an_hour_is_left_alone(server):
    server.hiccups = [(429, "3600")]
    with pytest.raises(field.FetchError, match=r"wait 60 minutes.*are kept"):
        field.fetch("nuclei")
    assert server.asked.count(BIG) == 1


def test_no_network_gets_the_way_to_work_offline(server, tmp_path):
    server.shutdown()
    server.server_close()
    with pytest.raises(field.FetchError, match=r"Cannot reach 127\.0\.0\.1.*umbral fetch.*_DATA"):
        field.fetch("nuclei")
    assert not held(tmp_path)


def test_ctrl_c_while_storing_leaves_no_part_of_a_file(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(SystemExit, match=r"interrupted\. Try again"):
        cli.main(["fetch"])
    assert not held(tmp_path)


@pytest.mark.parametrize("mirror", ["pictures", "file:///pictures", "http://", "http://["])
def test_a_mirror_that_is_no_web_address_is_named(mirror, monkeypatch):
    monkeypatch.setenv("UMBRAL_MIRROR", mirror)
    with pytest.raises(field.FetchError, match="UMBRAL_MIRROR must be an address"):
        field.fetch("phone")


def test_a_teachers_folder_is_used_in_place_and_never_written(server, tmp_path, monkeypatch, capfd):
    room = tmp_path / "aula de visión"
    cli.main(["fetch", str(room)])
    assert held(room) == FILES and "UMBRAL_DATA" in capfd.readouterr().out
    (tmp_path / "ordinary").touch()
    modes = {stat.S_IMODE(p.stat().st_mode) for p in [tmp_path / "ordinary", room / "phone/c.jpg"]}
    assert len(modes) == 1

    monkeypatch.setenv("UMBRAL_DATA", str(room))
    server.asked = []
    (room / "phone/c.jpg").write_bytes(b"edited")
    assert field.fetch("nuclei") == room / "nuclei"
    with pytest.raises(field.FetchError, match=r"UMBRAL_DATA.*phone/c\.jpg.*umbral fetch"):
        field.fetch("phone")
    assert held(room) == FILES | {"phone/c.jpg": b"edited"}
    assert not server.asked and not (tmp_path / "cache").exists()

    cli.main(["fetch"])  # The remedy in that message.
    assert held(room) == FILES


def test_a_folder_that_cannot_be_made_gets_a_message(tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(SystemExit, match="Cannot store the pictures"):
        cli.main(["fetch", str(tmp_path / "file")])
    assert held(tmp_path) == {"file": b"mine"}


def test_a_misspelled_folder_gets_the_choices():
    with pytest.raises(ValueError, match="Did you mean 'nuclei'"):
        field.fetch("nucleus")


def test_importing_does_not_load_pooch():
    code = "import sys, umbral.samples.field; sys.exit('pooch' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_every_listed_file_has_its_credit_and_terms():
    with open(Path(field.__file__).with_name("SOURCES.tsv"), encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) == sum(map(len, LISTED.values()))
    assert all(row["credit"] and row["terms"] for row in rows)


def test_the_list_describes_the_real_pictures(shared_data):
    root = shared_data / "field"
    assert set(LISTED) == {folder.name for folder in root.iterdir() if folder.is_dir()}
    for source in [source for listed in LISTED.values() for source in listed]:
        assert source.is_in(root) and (root / source.file).stat().st_size == source.size
