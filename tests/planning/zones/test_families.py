import random
from dataclasses import replace

import pytest

from kitgui.model.demand import Demand
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.planning.zones.families import MOST_ZONES, OWN_SHARE, family_zones
from kitgui.planning.zones.names import FamilyNamer
from tests.plants import board


def plant(families, seed=1):
    """Each family has three boards and two bays. The first bay holds what all boards use."""
    rng = random.Random(seed)
    bays = 2 * families + 2
    floor = floor_from_grid(["#" + "v" * bays, "@" + "." * bays], positions=6)
    common = [f"R{n}" for n in range(6)]
    own = [[f"P{family}-{n}" for n in range(12)] for family in range(families)]
    boards = [
        board(f"Kind{family} {n}", [*common, *parts[n::3], *parts[(n + 1) % 3 :: 3]], n + 1)
        for family, parts in enumerate(own)
        for n in (0, 1, 2)
    ]
    order = [*common, *(part for parts in own for part in rng.sample(parts, 12)), "Dead"]
    layout = {part: (slot,) for part, slot in zip(order, sorted(floor.slots), strict=False)}
    return Scenario("", floor, Demand(tuple(boards))), layout


@pytest.mark.parametrize("seed", range(5))
def test_families_that_stand_together_are_found_and_named(seed):
    zoning = family_zones(*plant(4, seed))
    assert [(zone.number, zone.name, len(zone.boards), zone.bays) for zone in zoning.zones] == [
        (n + 1, f"Kind{n}", 3, ((1, 3 + 2 * n), (1, 4 + 2 * n))) for n in range(4)
    ]
    assert (zoning.shared_bays, zoning.idle_bays) == (((1, 2),), ((1, 11),))
    assert (zoning.parts["R0"], zoning.parts["P2-5"], "Dead" in zoning.parts) == (0, 3, False)


@pytest.mark.parametrize("seed", range(5))
def test_a_zone_holds_what_it_says_in_any_layout(seed):
    scenario, layout = plant(20, seed)
    slots = list(layout.values())
    random.Random(seed).shuffle(slots)
    layout = dict(zip(layout, slots, strict=True))
    zoning, demand = family_zones(scenario, layout), scenario.demand
    assert 0 < len(zoning.zones) <= MOST_ZONES
    cell_of = {part: scenario.floor.bay_of(slots[0]).cell for part, slots in layout.items()}
    for zone in zoning.zones:
        for cell in zone.bays:
            parts = [part for part in demand.picks if cell_of[part] == cell]
            boards = [demand.board_by_name[name] for name in zone.boards]
            own = sum(b.builds / demand.picks[p] for b in boards for p in parts if p in b.parts)
            assert own / len(parts) == pytest.approx(zoning.shares[cell])
            assert zoning.shares[cell] >= OWN_SHARE
    in_zones = [cell for zone in zoning.zones for cell in zone.bays]
    assert sorted([*in_zones, *zoning.shared_bays, *zoning.idle_bays]) == sorted(
        {*cell_of.values()}
    )


def test_a_bay_of_parts_on_feeders_is_idle():
    scenario, layout = plant(2)
    demand = replace(scenario.demand, on_feeders=frozenset(f"R{n}" for n in range(6)))
    assert (1, 2) in family_zones(replace(scenario, demand=demand), layout).idle_bays
    assert family_zones(scenario, {"Dead": layout["Dead"]}).zones == ()


def test_a_name_is_no_word_that_other_zones_have_as_well():
    drives = ["PCB Motor drive 1", "PCB Motor drive 2"]
    namer = FamilyNamer([*drives, "PCB Lamp 1", "PCB Lamp 2", *(f"PCB {n}" for n in range(6))])
    assert namer.name(drives) == "PCB Motor drive"
    assert namer.name(["PCB Lamp 1", *drives, "PCB 3"]) == "PCB Motor drive, PCB Lamp 1 and 1 more"


def test_a_name_says_how_many_of_a_kind_it_has_unless_it_has_most():
    namer = FamilyNamer([f"{kind} {n}" for kind in ("Lamp", "Fan", "Hub", "Key") for n in range(5)])
    assert namer.name(["Lamp 1", "Lamp 2", "Fan 1", "Fan 2", "Fan 3"]) == "Fan, Lamp (2)"
    assert namer.short_name(["Lamp 1", "Lamp 2", "Fan 1", "Fan 2", "Fan 3"]) == "Fan +2"


def test_a_small_floor_has_few_zones_and_each_is_in_one_piece():
    zones = family_zones(*plant(14)).zones
    assert 3 < len(zones) <= 29 // 4
    for zone in zones:
        columns = [column for _, column in zone.bays]
        assert columns == list(range(columns[0], columns[-1] + 1))
