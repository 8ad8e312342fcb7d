"""The move list, as long as people may be following it."""

from kitgui.model.errors import InputError
from kitgui.model.moves import Batch, standing_of
from kitgui.model.project import Scenario


def open_list(scenario: Scenario) -> tuple[Batch, ...]:
    """Empty if the move list is finished or out of date."""
    try:
        done = standing_of(scenario.floor, scenario.today or {}, scenario.move_list).done
    except InputError:
        return ()
    return () if all(done) else scenario.move_list
