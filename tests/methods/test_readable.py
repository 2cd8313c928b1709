"""What ``umbral.threshold_otsu??`` shows is the function that runs."""

import inspect
import threading
import time

import numpy as np
import pytest
from inputs.every import picture

from umbral import METHODS
from umbral._engine import blocks

FUNCTIONS = [f for method in METHODS.values() for f in (method.function, method.surface) if f]


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda f: f.__name__)
def test_the_source_is_the_method_and_needs_no_decorator(function):
    plain = inspect.unwrap(function)
    assert f"def {function.__name__}(" in inspect.getsource(function)
    assert next(iter(inspect.signature(plain).parameters)) in ("image", "source")
    image = picture()
    assert np.allclose(plain(image), function(image), rtol=0, atol=1e-9)


def test_an_interruption_stops_the_other_threads(monkeypatch):
    monkeypatch.setattr(blocks.os, "sched_getaffinity", lambda _: {0, 1}, raising=False)
    started, finished = threading.Event(), []

    def work(_):
        if threading.current_thread() is caller:
            started.wait(10)
            raise KeyboardInterrupt
        started.set()
        for _ in range(2000):
            blocks.stop_if_interrupted()
            time.sleep(0.005)
        finished.append(True)

    caller = threading.current_thread()
    with pytest.raises(KeyboardInterrupt):
        blocks.in_parallel(work, [()] * 8)
    assert started.is_set() and not finished
