"""A full disk, a protected file, and a fork at a bad moment."""

import multiprocessing
import os
import threading
import time

import pytest
from made_files import GRAY, RGB, encoded

from umbral import read_image, write_image
from umbral.files.decoders import pillow_settings
from umbral.files.write import FORMATS


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_full_disk_is_an_error_and_the_old_file_stays(suffix, tmp_path):
    resource, path = pytest.importorskip("resource"), tmp_path / f"a{suffix}"
    image, bits = (GRAY > 99, 1) if suffix in (".pbm", ".tiff") else (GRAY, None)
    write_image(path, image, bits=bits)
    size, before = path.stat().st_size, resource.getrlimit(resource.RLIMIT_FSIZE)
    path.write_text("earlier work")
    with pytest.raises(OSError, match="Cannot write"):
        try:
            resource.setrlimit(resource.RLIMIT_FSIZE, (size - 20, before[1]))
            write_image(path, image, bits=bits)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert path.read_text() == "earlier work" and os.listdir(tmp_path) == [path.name]


def test_a_write_protected_file_stays(tmp_path):
    path = tmp_path / "a.png"
    path.write_text("earlier work")
    path.chmod(0o444)
    with pytest.raises(PermissionError, match=r"a\.png.*write-protected"):
        write_image(path, GRAY)
    assert path.read_text() == "earlier work"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_forked_during_a_read_can_read():
    inside = threading.Event()

    def slow_read():
        with pillow_settings():
            inside.set()
            time.sleep(0.2)

    threading.Thread(target=slow_read).start()
    inside.wait()
    child = multiprocessing.get_context("fork").Process(
        target=read_image, args=[encoded(RGB, "PNG")]
    )
    child.start()
    child.join(20)
    child.kill()
    assert child.exitcode == 0
