"""Values for the fields that the move list has gained since version 1 of the project format."""

from dataclasses import replace

from kitgui.model.moves import Action, Step


def with_move_fields(scenario):
    slots = scenario.today["007210"]
    change = Step("007210", slots[:1], slots[1:2], Action.PICK_AT, found_at=slots)
    struck = Step("IC-3", (), slots[:1], reel_ids=("R7",), origin="Receiving", struck="it is gone")
    closed = struck, replace(struck, struck="", settled=True)
    return replace(scenario, move_list=((change,), *scenario.move_list, closed))
