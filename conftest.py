"""Which tests run, and what a skip means. This covers the notebooks too."""

import os
from pathlib import Path

import matplotlib
import pytest

ROOT = Path(__file__).parent
SHARED = ROOT.parent / "shared" / "data"
FOLDERS = ("nuclei", "microscopy", "manuscripts", "phone", "barcodes", "screens")


class FailOnSkip:
    """Where everything is installed, a skip means that something went untested."""

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_runtest_makereport(self):
        return self.failed_if_skipped((yield))

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_make_collect_report(self):
        return self.failed_if_skipped((yield))

    @staticmethod
    def failed_if_skipped(report):
        if report.skipped and not hasattr(report, "wasxfail"):
            report.outcome = "failed"
            report.longrepr = f"UMBRAL_FAIL_ON_SKIP is set. {report.longrepr[-1]}"
        return report


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="also run the slowest tests")
    parser.addoption("--survivors", action="store_true", help="list the mutants that judges accept")
    parser.addoption("--controls-only", action="store_true", help="try no answers in the lessons")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--thorough"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("thorough")])
        items[:] = [item for item in items if not item.get_closest_marker("thorough")]
    labs = [
        i
        for i in items
        if i.get_closest_marker("lab") or i.path.parent == ROOT / "notebooks" / "labs"
    ]
    if labs and not lab_pictures_are_present():
        for item in labs:
            item.add_marker(pytest.mark.skip("needs the labs' pictures: python start.py fetch"))


def pytest_terminal_summary(terminalreporter):
    for report in terminalreporter.getreports("passed") + terminalreporter.getreports("failed"):
        for name, value in report.user_properties:
            if name == "survivor":
                terminalreporter.line(value)


def lab_pictures_are_present():
    from umbral.samples import field

    return all(map(field.is_present, FOLDERS))


def pytest_configure(config):
    config.addinivalue_line("markers", "lab: needs the labs' pictures, and never fetches them")
    if (SHARED / "field").is_dir():
        os.environ.setdefault("UMBRAL_DATA", str(SHARED / "field"))
    config.addinivalue_line("markers", "thorough: slow, and run only with --thorough")
    os.environ["UMBRAL_PROGRESS"] = "off"
    os.environ.pop("UMBRAL_LANGUAGE", None)
    matplotlib.use("agg")  # No windows. Not by MPLBACKEND, which the notebooks would inherit.
    if os.environ.get("UMBRAL_FAIL_ON_SKIP"):
        config.pluginmanager.register(FailOnSkip())


@pytest.fixture(autouse=True)
def english():
    """A command that is given --language leaves it in the environment."""
    yield
    os.environ.pop("UMBRAL_LANGUAGE", None)


@pytest.fixture(scope="session")
def shared_data():
    """The folder of other people's pictures, which lies beside the checkout and not in it."""
    if not SHARED.is_dir():
        pytest.skip("needs the third-party pictures in ../shared/data")
    return SHARED
