import csv
from dataclasses import replace

import openpyxl
import pytest

from kitgui.files.locations import read_locations
from kitgui.files.paperwork import tables_of
from kitgui.files.plan_file import write_plan
from kitgui.files.spreadsheet import write_tables
from kitgui.model.paperwork import STORE_KINDS, Basis, Kind, Request
from kitgui.model.plan import COMMON_CLUSTER, Clustering, Curve, PaperPlan
from kitgui.planning.handover.contents import content_of
from kitgui.planning.moves.move_list import make_move_list
from kitgui.planning.zones.families import family_zones
from tests.found_layouts import awkward_plant, untidy_plant


def tables(kind, **choices):
    scenario = awkward_plant()
    scenario = replace(scenario, move_list=make_move_list(scenario, scenario.plan.layout))
    return tables_of(content_of(scenario, Request(kind, **choices)))


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
def test_a_plan_imports_again_unchanged(tmp_path, ending):
    awkward, untidy, path = awkward_plant(), untidy_plant(3, 50), tmp_path / f"plan{ending}"
    for scenario, layout in ((awkward, awkward.plan.layout), (untidy, untidy.today)):
        write_plan(path, scenario, layout)
        assert read_locations(path, scenario.floor, scenario.demand).layout == layout


@pytest.mark.parametrize("kind", STORE_KINDS)
def test_workbooks_keep_text_and_have_frozen_headers_and_filters(tmp_path, kind):
    write_tables(tmp_path / "a.xlsx", tables(kind))
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert all(sheet.freeze_panes == "A2" and sheet.auto_filter.ref for sheet in book)
    cells = [cell for sheet in book for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells} <= {"s", "n"}
    if kind in (Kind.MOVES, Kind.PICK_LISTS, Kind.LABELS, Kind.PLAN):
        assert {"=A1+1", "007210", "3-1-2", "<b>x"} <= {cell.value for cell in cells}


def test_no_cell_of_a_csv_file_starts_a_formula(tmp_path):
    write_tables(tmp_path / "a.csv", tables(Kind.PICK_LISTS))
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        parts = {row["Part"] for row in csv.DictReader(file)}
    assert parts == {"'=A1+1", "007210", "WIDE", "'-5V"}


@pytest.mark.parametrize("basis", [Basis.MOVED, Basis.PLAN])
def test_changed_labels_are_those_of_filled_and_emptied_slots(basis):
    (table,) = tables(Kind.LABELS, basis=basis, changed_only=True)
    assert [tuple(row[:2]) for row in table.rows] == [
        ("1-4-1", "007210"), ("2-4-1", "WIDE"), ("2-4-2", "WIDE"),
        ("3-1-2", "=A1+1"), ("6-1-1", ""), ("6-1-2", ""),
    ]  # fmt: skip


def test_unused_parts_are_listed_with_their_slots():
    assert tables(Kind.UNUSED)[0].rows == [["5-1-1", "OLD", ""]]


def test_zones_follow_the_plans_families_or_the_picks():
    scenario = awkward_plant()
    parts = {"=A1+1": 1, "007210": COMMON_CLUSTER, "WIDE": 1, "-5V": 2}
    paper = PaperPlan(scenario.plan.layout, Clustering({"Plain": 2}, parts, 0.5), Curve("", ()))
    scenario = replace(scenario, plan=replace(scenario.plan, paper=paper))

    def legend(by_cluster):
        return tables_of(content_of(scenario, Request(Kind.MAP, by_cluster=by_cluster)))[1].rows

    zones = family_zones(scenario, scenario.plan.layout).zones
    assert zones and legend(True)[: len(zones)] == [
        [str(zone.number), zone.name, len(zone.bays)] for zone in zones
    ]
    assert [row[:2] for row in legend(False)] == [
        ["Fast", "2 bays, 66% of picks"],
        ["Medium", "1 bay, 33% of picks"],
        ["Slow", "1 bay, 1% of picks"],
    ]


def test_every_reel_has_its_label_and_unused_ones_a_row_each():
    scenario = awkward_plant()
    spare = scenario.plan.layout["WIDE"][:1]
    today = {**scenario.today, "WIDE": scenario.today["WIDE"][:1]}
    today["OLD"] += spare
    scenario = replace(scenario, today=today)
    (unused,) = tables_of(content_of(scenario, Request(Kind.UNUSED)))
    assert unused.rows == [["2-4-1", "OLD", ""], ["5-1-1", "OLD", ""]]
    (labels,) = tables_of(content_of(scenario, Request(Kind.LABELS, Basis.TODAY)))
    parts = {location: part for location, part, _ in labels.rows}
    assert [parts[at] for at in ("2-4-1", "5-1-1", "6-1-1", "6-1-2")] == [
        *["OLD"] * 2,
        *["WIDE"] * 2,
    ]


def test_the_workbook_says_why_it_has_more_lines_than_moves():
    moves, _, count = tables(Kind.MOVES)
    assert len(moves.rows) == 4
    assert count.rows == [["3 moves. 1 reel that waits has more than one line (a, b)."]]
