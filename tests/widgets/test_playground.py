import html
from xml.etree import ElementTree

import numpy as np
import pytest
from support import caption, svg, upload

from p3ap_core import random_layered_monge, widgets
from p3ap_core.files import Instance


@pytest.fixture
def playground():
    return widgets.Playground(random_layered_monge(4, 2, 0))


def test_bad_text_stays_text_and_the_last_good_state_stays(playground):
    playground.paste.value = "0;1,5\n2;0"
    playground.read.click()
    picture = svg(playground)
    upload(playground.upload, "<i>.csv", b"1,2\n3,<img>")
    assert "<i>.csv. Line 2, column 2: '<img>'" in caption(playground)  # shown as text
    assert svg(playground) == picture
    assert playground.costs[:, :, 0].tolist() == [[0, 1.5], [2, 0]]


@pytest.mark.parametrize("lost", [0, 4, 8])
def test_a_file_that_lost_a_piece_is_refused_and_the_next_is_read(playground, lost):
    upload(playground.upload, "a.csv", b"10,20\n30,400", lost=[lost])
    assert "did not arrive whole" in caption(playground) and len(playground.costs) == 4
    upload(playground.upload, "a.csv", b"10,20\n30,400")
    assert playground.costs[:, :, 0].tolist() == [[10, 20], [30, 400]]


def test_names_and_notes_are_shown_as_text():
    costs = np.array([[[9], [1]], [[1], [9]]])
    named = Instance(costs, ("<b>Ann", "Bo"), ("{dig}", "R&D"), ("<Mon>",), ("Took <i>.",))
    playground = widgets.Playground(named)
    assert playground.instance.crews == named.crews
    for part in ("&lt;b&gt;Ann", "&lt;Mon&gt;</th><td>R&amp;D</td><td>{dig}", "Took &lt;i&gt;."):
        assert part in playground.plan.value


def test_a_file_brings_its_names_and_the_next_drops_them(playground):
    upload(playground.upload, "a.csv", b",dig,mow\nAnn,9,1\nBo,1,9")
    assert "Ann" in playground.plan.value and "<td>mow</td><td>dig</td>" in playground.plan.value
    upload(playground.upload, "b.csv", b"1,9\n9,1")
    assert "Ann" not in playground.plan.value and "crew 1" in playground.plan.value


def test_costs_that_leave_no_plan_are_refused_and_the_names_stay(playground):
    upload(playground.upload, "a.csv", b",dig,mow\nAnn,inf,1\nBo,1,9")
    upload(playground.upload, "b.csv", b"inf,inf\n9,1")
    assert "Could not use b.csv" in caption(playground) and "plan" in caption(playground)
    assert "Ann" in playground.plan.value


def test_a_refusal_names_the_costs_on_show_and_claims_nothing_about_them(playground):
    upload(playground.upload, "typo.csv", b"1,2\n3,4o")
    assert caption(playground).endswith("Still on show: the costs from the start.")
    upload(playground.upload, "good.csv", b"crew,job,day,cost\nAnn,dig,Mon,1")
    (note, *_) = playground.instance.notes
    assert html.escape(note) in playground.plan.value
    upload(playground.upload, "typo.csv", b"1,2\n3,4o")
    assert caption(playground).endswith("Still on show: good.csv, as read earlier.")
    assert "optimal" not in caption(playground) and html.escape(note) not in playground.plan.value
    playground.method.value = "ilp"
    assert "The layers of good.csv" in caption(playground) and "typo" not in caption(playground)


# Two tables side by side, of which only a range can say which one holds the costs.
SHEET = b",dig,mow,,x,y,z\nAnn,9,1,,5,6,?\nBo,2,9,,7,8,?"


def test_cells_read_the_last_file_again_whether_or_not_it_was_refused(playground):
    upload(playground.upload, "a.csv", SHEET)
    assert "Could not use a.csv" in caption(playground)
    playground.cells.value = "B2:C3"
    assert "Read B2:C3 of a.csv." in caption(playground)
    assert playground.costs[:, :, 0].tolist() == [[9, 1], [2, 9]]
    assert playground.instance.crews == ("Ann", "Bo")
    playground.cells.value = "E2:F3"
    assert playground.costs[:, :, 0].tolist() == [[5, 6], [7, 8]]
    playground.cells.value = "nonsense"
    assert "Still on show: E2:F3 of a.csv" in caption(playground)


def test_cells_stay_for_a_corrected_file_and_do_not_cut_another_short(playground):
    playground.cells.value = "B2:C3"
    assert "Now upload a file" in caption(playground)
    upload(playground.upload, "a.csv", SHEET)
    upload(playground.upload, "a.csv", SHEET.replace(b"9,1", b"9,3"))
    assert playground.costs[:, :, 0].tolist() == [[9, 3], [2, 9]]
    upload(playground.upload, "b.csv", b"1,2,3\n4,5,6\n7,8,9")
    assert len(playground.costs) == 3 and playground.cells.value == ""
    assert "The cells B2:C3 were meant for a.csv" in caption(playground)


def test_cells_apply_to_pasted_text(playground):
    playground.cells.value = "E2:F3"
    playground.paste.value = SHEET.decode()
    playground.read.click()
    assert playground.costs[:, :, 0].tolist() == [[5, 6], [7, 8]]


def test_a_table_too_large_to_draw_is_refused_before_its_numbers_are_read(playground):
    rows = [["1"] * 600 for _ in range(600)]
    rows[400][400] = "1o"
    upload(playground.upload, "a.csv", "\n".join(map(",".join, rows)).encode(), piece=10**5)
    assert "n = 60" in caption(playground) and "1o" not in caption(playground)


def test_a_forbidden_pair_is_avoided(playground, tmp_path):
    upload(playground.upload, "a.csv", b",dig,mow\nAnn,inf,8\nBo,7,0")
    assert "proved it optimal" in caption(playground)
    assert "Ann, mow, day 1: cost 8" in svg(playground) and ">15</text>" in svg(playground)
    playground.save(tmp_path / "now.png")


@pytest.mark.parametrize(
    "name",
    [
        "<script>alert(1)</script>",
        "a\" onclick=\"b' c='d",
        r"$\frac{$",
        "$5",
        "R&D &lt;3",
        "]]><!--",
    ],
)
def test_names_from_a_file_stay_text_in_the_picture(playground, name, tmp_path):
    def read(name):
        quoted = '"' + name.replace('"', '""') + '"'
        rows = [f"{i},{j},{quoted},{1 + (i != j)}" for i in (quoted, "B") for j in (quoted, "B")]
        upload(playground.upload, "a.csv", "\n".join(["crew,job,day,cost", *rows]).encode())
        return list(ElementTree.fromstring(svg(playground)).iter())

    plain, odd = read("Ann"), read(name)
    assert [(node.tag, node.keys()) for node in odd] == [(node.tag, node.keys()) for node in plain]
    assert f"{name}, {name}, {name}: cost 1" in [node.get("data-tooltip") for node in odd]
    playground.save(tmp_path / "now.svg")
    ElementTree.parse(tmp_path / "now.svg")


def test_edit_opens_the_costs_with_their_names_and_there_is_a_way_back(playground):
    first = playground.costs
    upload(playground.upload, "a.csv", b",dig,mow\nAnn Lee,9,1.5\nBo,inf,9")
    playground.edit.click()
    playground.edit_text.value = playground.edit_text.value.replace("1.5", "2.5")
    playground.use_text.click()
    assert playground.costs[:, :, 0].tolist() == [[9, 2.5], [np.inf, 9]]
    assert playground.instance.crews == ("Ann Lee", "Bo")
    assert playground.solution.rectangle.tolist() == [[1, 2]]
    playground.drop_example.click()
    assert np.array_equal(playground.costs, first) and playground.drop_example.layout.display


def test_a_refused_shape_points_to_the_field(playground):
    upload(playground.upload, "a.csv", b"9,1,3,5\n2,8,7,4")
    assert 'A1:B2,C1:D2, type that into "cells"' in caption(playground)
