"""A reel from receiving gets the free slot in which its part would be picked quickest."""

from kitgui.model.demand import Demand
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, Settings
from kitgui.model.stock import StockReel, stock_of
from kitgui.planning.moves.put_away import put_away_slots
from tests.plants import board

FLOOR = floor_from_grid(["#vvvv", "@...."], shelves=3)
TIMES = Settings(count_stop_time=True, labour=Labour(shelf_seconds=(2, 1, 0)))


def test_a_parts_next_reel_goes_where_its_boards_halt_anyway():
    far = [slot for slot in FLOOR.slots if FLOOR.bay_of(slot).stop == (2, 5)]
    reels = [
        StockReel("A", (far[0],), "R1"),
        StockReel("B", (far[1],), "R2"),
        StockReel("A", id="R3", elsewhere="Receiving", wants_slot=True),
    ]
    stock, demand = stock_of(reels), Demand((board("X", "AB"),))
    scenario = Scenario("", FLOOR, demand, TIMES, today=stock.layout, stock=stock)
    assert put_away_slots(scenario, ["A"], scenario.held_today) == {"A": (far[0], far[2])}
