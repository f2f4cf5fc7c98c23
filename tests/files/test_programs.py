"""`save_model`: HiGHS reads the file back, and finds the same program."""

import os
import re
from concurrent.futures import ThreadPoolExecutor

import highspy
import numpy as np
import pytest

from p3ap_core import Solution, long_block_example, save_model, solve

RANDOM = np.random.default_rng(0).integers(-50, 50, (5, 5, 3))
FORBIDDEN = np.where(RANDOM % 5 == 0, np.inf, RANDOM / 8)
FORBIDDEN[0, 1] = np.inf  # on every day, which leaves the constraint of this cell empty
INSTANCES = {
    "integers": RANDOM,
    "forbidden cells": FORBIDDEN,
    "Monge": long_block_example(8),
    "p = 1": RANDOM[:, :, :1],
    "p = n": RANDOM[:3, :3],
    "n = 1": np.zeros((1, 1, 1), int),
    "bool": RANDOM > 0,
}
both_formats = pytest.mark.parametrize("suffix", [".lp", ".mps"])


def read_back(path, run=True):
    """The model in the file, the values of its variables at an optimum, and that optimum."""

    def work():
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("infinite_cost", np.inf)
        assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
        if run:
            highs.run()
            highs.resetGlobalScheduler(True)
        return highs.getLp(), highs.getSolution().col_value, highs.getObjectiveValue()

    with ThreadPoolExecutor(1) as thread:
        return thread.submit(work).result()


def place(name):
    numbers = re.fullmatch(r"x_crew(\d+)_job(\d+)_day(\d+)", name).groups()
    return tuple(int(number) - 1 for number in numbers)


@both_formats
@pytest.mark.parametrize("name", INSTANCES)
def test_the_file_has_the_same_optimum_and_its_names_give_the_plan(name, suffix, tmp_path):
    costs = INSTANCES[name]
    save_model(costs, tmp_path / f"model{suffix}")
    model, values, optimum = read_back(tmp_path / f"model{suffix}")
    places = [place(variable) for variable in model.col_names_]
    assert sorted(places) == [tuple(index) for index in np.argwhere(costs != np.inf)]
    assert set(model.integrality_) == {highspy.HighsVarType.kInteger}
    square = np.zeros(costs.shape[:2], int)
    for (i, j, k), value in zip(places, values, strict=True):
        square[i, j] += (k + 1) * round(value)
    assert Solution.from_square(square).cost(costs) == solve(costs).cost == pytest.approx(optimum)


@both_formats
def test_each_constraint_holds_the_variables_that_it_names(suffix, tmp_path):
    save_model(FORBIDDEN, tmp_path / f"model{suffix}")
    model, _, _ = read_back(tmp_path / f"model{suffix}", run=False)
    starts, rows = model.a_matrix_.start_, np.array(model.row_names_)[model.a_matrix_.index_]
    for x, variable in enumerate(model.col_names_):
        _, crew, job, day = variable.split("_")
        expected = {f"{crew}_{day}", f"{job}_{day}", f"{crew}_{job}"}
        assert set(rows[starts[x] : starts[x + 1]]) == expected
    assert "crew1_job2" not in model.row_names_


@both_formats
@pytest.mark.parametrize(
    "entries",
    [
        np.array([0.1 + 0.2, -1 / 3, 1.2345678901234567e-30, 9.87654321e200]),
        np.array([2**53 - 1, -(2**53), 2**80, 0], object),
        np.array([0.1, 0.2, -0.0, 1e10], np.float32),
    ],
)
def test_every_digit_is_kept(entries, suffix, tmp_path):
    costs = entries.reshape(2, 2, 1)
    save_model(costs, tmp_path / f"model{suffix}")
    model, _, _ = read_back(tmp_path / f"model{suffix}", run=False)
    assert list(model.col_cost_) == [costs.item(place(name)) for name in model.col_names_]


@pytest.mark.parametrize(
    ("costs", "name", "message"),
    [
        (RANDOM, "model.txt", r"use \.lp or \.mps"),
        (np.array([[[0], [2**53 + 1]], [[0], [0]]]), "model.lp", r"\(1, 2, 1\) is not exactly"),
        ([[[10**400]]], "model.mps", "64-bit float"),
        (np.zeros((300, 300, 3), int), "model.lp", "270,000 variables"),
        ([[[np.inf], [np.inf]], [[0], [0]]], "model.lp", "No plan is left"),
    ],
)
def test_a_refusal_leaves_the_old_file(costs, name, message, tmp_path):
    (tmp_path / name).write_text("old")
    with pytest.raises(ValueError, match=message):
        save_model(costs, tmp_path / name)
    assert (tmp_path / name).read_text() == "old"


def test_the_old_file_survives_a_full_disk_and_is_otherwise_replaced(tmp_path, monkeypatch):
    def full(_):
        raise OSError("No space left on device")

    path = tmp_path / "MODEL.LP"
    path.write_text("old")
    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
        patch.setattr(os, "fsync", full)
        save_model(RANDOM, path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]
    save_model(RANDOM, str(path))
    assert path.read_text().endswith("End\n")
