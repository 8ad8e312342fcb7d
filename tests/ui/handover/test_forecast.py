"""The forecast beside the move list."""

from dataclasses import replace

from kitgui.model.settings import Labour, Settings
from tests.planning.re_slotting.test_re_slot import in_a_row
from tests.plants import board
from tests.ui.handover.test_reels import User

QUICK = Settings(iterations=2, labour=Labour(period="week"))


def test_the_forecast_shows_three_ways_and_follows_the_store(qtbot, tasks, settle):
    user = User(qtbot, tasks, settle)
    page = user.open(replace(in_a_row(".....A", board("X", "A", 10)), settings=QUICK), 0)
    moves = page.moves
    user.click(moves.forecast_button)
    assert moves.forecast.isVisible() and not moves.tree.isVisible()
    assert moves.answer.text() == "With no moves: 50 s less a kit in 8 weeks"
    table = moves.forecast.table
    assert [[column.text(row) for column in table.columns[:5]] for row in table.shown_rows] == [
        ["Re-slot, no moves", "50 s", "1", "0", "1 min"],
        ["Re-slot, 2 moves a job", "50 s", "1", "0", "1 min"],
        ["Move list", "50 s", "0", "1", "2 min"],
    ]
    page.document.edit("Tidy", replace(page.document.scenario, today=in_a_row("A").today))
    settle(tasks)
    assert moves.answer.text() == "Re-slotting would save nothing"
    user.click(moves.forecast_button)
    assert moves.tree.isVisible() and moves.answer.text() == "No moves chosen yet"
