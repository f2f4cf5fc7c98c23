"""Settings and fixtures that the tests in this folder share."""

import logging

import pytest
from filelock import FileLock
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_callback_raised(caplog):
    """ipywidgets swallows errors in callbacks. Our widgets log them, and that fails the test."""
    yield
    errors = [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR]
    if errors:
        pytest.fail(logging.Formatter().format(errors[0]))


@pytest.fixture(scope="session")
def site(tmp_path_factory, worker_id):
    """The folder of the offline edition, with small recordings. The workers share one."""
    from p3ap_core._export.site.build import write_site

    own = tmp_path_factory.getbasetemp()
    folder = (own if worker_id == "master" else own.parent) / "shared-site"
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            write_site(folder, thorough=False)
    return folder
