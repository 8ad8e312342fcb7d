"""Values for the fields that the move list has gained since version 1 of the project format."""

from dataclasses import replace

from kitgui.model.moves import Action, Step


def with_move_fields(scenario):
    slots = scenario.today["007210"]
    change = Step("007210", slots[:1], slots[1:2], Action.PICK_AT, found_at=slots)
    return replace(scenario, move_list=((change,), *scenario.move_list))
