"""What all the tests share."""

import gc

import pytest


@pytest.fixture(autouse=True, scope="module")
def own_garbage():
    """An unclosed resource warns when it is collected. That must not fail another module's test."""
    yield
    gc.collect()
