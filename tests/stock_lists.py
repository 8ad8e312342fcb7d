"""Stores whose stock lists name each reel."""

from dataclasses import replace
from datetime import date

from kitgui.model.demand import Demand
from kitgui.model.demand_edits import Update, updated
from kitgui.model.move_lines import lines_of
from kitgui.model.moves import standing_of
from kitgui.model.project import Scenario
from kitgui.model.settings import Settings
from kitgui.model.stock import StockReel
from tests.plants import aisle_floor, board

OLD, NEW = date(2024, 1, 1), date(2026, 9, 28)
_PLAIN = aisle_floor()
FLOOR = replace(_PLAIN, racks=(*_PLAIN.racks[:-1], replace(_PLAIN.racks[-1], storage_class="Dry")))
SLOT = {FLOOR.code(slot): slot for slot in FLOOR.slots}  # rack A is nearest, and F is dry


def reel(name, part, place, **facts):
    where = {"slots": (SLOT[place],)} if place in SLOT else {"elsewhere": place}
    return StockReel(part, id=name, **{"quantity": 1000.0, **where, **facts})


def with_export(scenario, *reels):
    return updated(scenario, Update(reels=reels, whole_layout=True))


def store_of(*reels, parts=None):
    """One board needs these parts, or else all that have a reel."""
    parts = parts or dict.fromkeys(own.part for own in reels)
    demand = Demand((board("Main", parts, 10),))
    return with_export(Scenario("Store", FLOOR, demand, Settings(iterations=6)), *reels)


def far_store(count=24):
    """With every reel in the two farthest open racks."""
    codes = [code for code in SLOT if code[0] in "DE"]
    return store_of(*(reel(f"R{n}", f"P{n}", code) for n, code in enumerate(codes[:count])))


def printed_lines(scenario):
    standing = standing_of(scenario.floor, scenario.today, scenario.move_list)
    return [line for own in lines_of(scenario, scenario.move_list, standing) for line in own]


def ticks_of(scenario):
    return standing_of(scenario.floor, scenario.today, scenario.move_list).done
