import json
import os

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from p3ap_core import load_costs, save_costs, single_block_example
from p3ap_core._numerics import limits
from p3ap_core.files import read_instance

ARRAYS = [
    np.array([[[7]]]),
    np.array([[[True], [False]], [[False], [True]]]),
    np.random.default_rng(0).normal(size=(3, 3, 2))
    * 10.0 ** np.arange(-90, 90, 10).reshape(3, 3, 2),
    np.full((2, 2, 2), 1.234, np.float32),
    np.array([[[np.inf, 1.5], [2, 3]], [[4, np.inf], [np.inf, -5]]]),
    np.array([[[np.inf], [np.inf]], [[1], [2]]]),
    np.full((2, 2, 1), 2**64 - 1, np.uint64),
    single_block_example(100, printed=True),
    np.full((2, 2, 1), -(10**5000) - 1, object),
]


@pytest.mark.parametrize("costs", ARRAYS)
@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".txt", ".json", ".npy"])
def test_saving_and_loading_gives_the_same_numbers(costs, suffix, tmp_path):
    path = tmp_path / f"costs{suffix}"
    if suffix == ".npy" and costs.dtype == object:
        with pytest.raises(ValueError, match="past 64 bits"):
            save_costs(costs, path)
    else:
        save_costs(costs, path)
        assert load_costs(path).tolist() == costs.tolist()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("c.csv", "1,3\n5,7\n\n2,4\n6,8\n"),
        ("c.json", '{"layers": [[\n  [1, 3],\n  [5, 7]\n], [\n  [2, 4],\n  [6, 8]\n]]}\n'),
    ],
)
def test_the_stored_formats_stay_as_they_are(name, text, tmp_path):
    costs = np.arange(1, 9).reshape(2, 2, 2)
    save_costs(costs, tmp_path / name)
    assert (tmp_path / name).read_text() == text and (read_instance(text).costs == costs).all()


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError("No space left on device")

    (path := tmp_path / "costs.csv").write_text("7")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match="No space"):
        save_costs(ARRAYS[0], path)
    assert path.read_text() == "7" and list(tmp_path.iterdir()) == [path]


def test_large_files_are_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(ValueError, match="past the limit"):
        load_costs(tmp_path / "big.csv")


@st.composite
def stored_layers(draw):
    """Small numbers often look like sizes, labels or totals; three digits like thousands."""
    n = draw(st.integers(1, 5))
    cost = draw(
        st.sampled_from(
            [
                st.integers(0, 2),
                st.integers(1, n + 1),
                st.integers(-999, 999),
                st.integers(-(10**30), 10**30),
                st.integers(0, 9999).map(lambda cost: cost / 1000),
                st.floats(-1e289, 1e289),
            ]
        )
    )
    row = st.lists(cost, min_size=n, max_size=n)
    return draw(st.lists(st.lists(row, min_size=n, max_size=n), min_size=1, max_size=n))


def stored(layers, separator):
    """The text format of the first release."""
    rows = [[separator.join(map(repr, row)) + "\n" for row in layer] for layer in layers]
    return "\n".join(map("".join, rows))


@settings(max_examples=200)
@given(stored_layers())
def test_every_stored_file_loads_as_it_did(layers):
    for text in [json.dumps({"layers": layers}), *(stored(layers, s) for s in ",\t ")]:
        costs = read_instance(text.encode()).costs
        assert np.moveaxis(costs, 2, 0).tolist() == layers
        assert (costs.dtype.kind == "f") == isinstance(layers[0][0][0], float)


@pytest.mark.parametrize(
    "layers",
    [
        [[[1, 2, 3], [2, 4, 6], [3, 6, 9]]],  # like totals
        [np.abs(np.subtract.outer(range(4), range(4))).tolist()],  # like numbered columns
        [[[2, 1], [3, 4]], [[5, 6], [7, 8]]],  # like sizes
        np.reshape([[i, j, i + j] for i in (1, 2, 3) for j in (1, 2, 3)], (3, 3, 3)).tolist(),
    ],
)
def test_bare_numbers_are_costs_whatever_they_look_like(layers):
    assert np.moveaxis(read_instance(stored(layers, ",")).costs, 2, 0).tolist() == layers


def test_a_forbidden_cell_is_saved_as_valid_json(tmp_path):
    save_costs([[[np.inf]]], tmp_path / "c.json")
    assert json.loads((tmp_path / "c.json").read_text()) == {"layers": [[["inf"]]]}


def test_a_read_only_file_is_not_replaced(tmp_path):
    (path := tmp_path / "costs.csv").write_text("5")
    path.chmod(0o444)
    with pytest.raises(PermissionError, match="read-only"):
        save_costs(ARRAYS[0], path)
    assert path.read_text() == "5" and list(tmp_path.iterdir()) == [path]
