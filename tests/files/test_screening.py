"""What cannot be a table, or is too large, is refused before its numbers are parsed."""

import json

import pytest
from workbooks import workbook

from p3ap_core.files import read_instance, reading, sheets


@pytest.fixture
def no_parsing(monkeypatch):
    monkeypatch.setattr(reading, "read_layers", pytest.fail)
    monkeypatch.setattr(sheets, "_rows", pytest.fail)


@pytest.mark.parametrize(
    "content",
    [
        b"%PDF-1.4\n1 0 obj\n<< /Size 2 3 >>",
        b"\x89PNG\r\n",
        b"<!DOCTYPE html><p>1 2",
        "1\n" * 100_000,
        "1,2,3\n" * 100_000,
        "1," * 100_000,
        "It was a dark night.\n" * 10_000,
    ],
    ids=["pdf", "png", "html", "column", "narrow", "row", "prose"],
)
def test_what_cannot_be_a_table(content, no_parsing):
    with pytest.raises(ValueError, match="not a table"):
        read_instance(content)


def long_table(n):
    return "crew,job,cost\n" + "".join(f"c{i},j{j},{i * j}\n" for i in range(n) for j in range(n))


@pytest.mark.parametrize(
    "content",
    [
        ("12," * 199 + "12\n") * 200,
        ("Ann" + ",12" * 200 + "\n") * 200,
        long_table(100),
        json.dumps([[[1] * 100] * 100]),
        workbook(Mon=[[1] * 40] * 40),
    ],
    ids=["plain", "named", "long", "json", "xlsx"],
)
def test_what_is_too_large_for_the_caller(content, no_parsing):
    with pytest.raises(ValueError, match="too many for the limit here of n = 10 and p = 1"):
        read_instance(content, largest=(10, 1))


def test_a_large_table_within_the_limit_is_read():
    assert read_instance(long_table(120), largest=(120, 1)).costs[119, 118, 0] == 119 * 118
    wrapped = "300\n" + "7\n" * 90_000
    assert read_instance(wrapped).costs.shape == (300, 300, 1)


def test_named_cells_of_a_large_table_are_read():
    assert read_instance(("12," * 300 + "\n") * 300, cells="A1:B2", largest=(2, 1)).costs.size == 4
