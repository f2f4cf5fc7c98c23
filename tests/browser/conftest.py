import pytest
from browser.lab import CHROMIUM, start_lab


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    assert CHROMIUM, "CI must install chromium"
    with start_lab(tmp_path_factory.mktemp("jupyter")) as lab:
        yield lab
