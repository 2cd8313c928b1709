"""What all the tests share."""

import gc
import warnings

import pytest


@pytest.fixture(autouse=True, scope="module")
def own_garbage():
    """An unclosed resource warns when it is collected. That must not fail another module's test."""
    with warnings.catch_warnings(action="ignore", category=ResourceWarning):
        gc.collect()
    yield
    gc.collect()
