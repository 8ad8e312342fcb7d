"""The levers that give reels other slots."""

from collections.abc import Callable
from dataclasses import replace

from kitgui.model.moves import count_moves, standing_of
from kitgui.model.paperwork import unused_parts
from kitgui.model.plan_edits import new_plan, without_parts
from kitgui.model.project import Scenario
from kitgui.model.reels import reels_of
from kitgui.model.words import counted
from kitgui.planning.moves.choosing import list_to_plan
from kitgui.planning.moves.from_today import FromToday
from kitgui.planning.moves.sequencer import MoveSequencer
from kitgui.planning.moves.warm_up import warm_up_move_search
from kitgui.planning.recommending.trial import NothingToGain, Situation, Trial, needs_today

_MOVES_INTO_CLEARED_SLOTS = 50


def best_moves(most_moves: int, now: Situation, stopped: Callable[[], bool]) -> Trial:
    needs_today(now)
    listed = _with_move_list(now.scenario, most_moves, now, stopped)
    if not (moves := count_moves(listed.move_list)):
        raise NothingToGain("No move was found that saves time.")
    note = "Its scenario has the move list, ready to print on Hand over."
    return _trial(f"Make the best {counted(moves, 'move')}", now, listed, 0.0, note)


def cleared_dead_stock(now: Situation, stopped: Callable[[], bool]) -> Trial:
    """Taking it out saves nothing by itself, so only the slots that busy reels want are cleared."""
    needs_today(now)
    scenario, racks = now.scenario, now.scenario.floor.rack_by_id
    dead = {
        part: slots
        for part, slots in unused_parts(scenario, scenario.held_today).items()
        if part not in scenario.pins and not any(racks[slot.rack].leave_as_is for slot in slots)
    }
    if not dead:
        raise NothingToGain("Every reel that may be moved is of a part on a BOM.")
    listed = _with_move_list(without_parts(scenario, dead), _MOVES_INTO_CLEARED_SLOTS, now, stopped)
    wanted = {slot for batch in listed.move_list for step in batch for slot in step.target}
    cleared = {part: slots for part, slots in dead.items() if not wanted.isdisjoint(slots)}
    if not (cleared and count_moves(listed.move_list)):
        raise NothingToGain(
            f"None of the {counted(len(dead), 'part')} on no BOM has a slot that a busy reel needs."
        )
    assert listed.plan is not None
    layout = {**listed.plan.layout, **{part: dead[part] for part in dead.keys() - cleared.keys()}}
    rest = without_parts(scenario, cleared)
    listed = replace(rest, plan=new_plan(rest, layout), move_list=listed.move_list)
    reels = sum(
        len(reels_of(scenario.floor, scenario.demand.part(part).slots, slots))
        for part, slots in cleared.items()
    )
    return _trial(
        f"Clear {counted(reels, 'reel')} of dead stock, and make "
        f"{counted(count_moves(listed.move_list), 'move')} that use their slots",
        now,
        listed,
        reels * scenario.settings.labour.seconds_per_move / 3600,
        f"Of the {counted(len(dead), 'part')} on no BOM, these must be off the racks before its "
        f"moves are made: {', '.join(sorted(cleared))}.",
    )


def _with_move_list(
    scenario: Scenario, most_moves: int, now: Situation, stopped: Callable[[], bool]
) -> Scenario:
    """And with the plan that the list reaches."""
    warm_up_move_search()
    scenario = replace(scenario, move_list=())
    layout = FromToday.of(scenario).best_within(most_moves, now.budget(stopped))
    batches = list_to_plan(scenario, layout, stopped, is_whole=False)
    end = standing_of(scenario.floor, scenario.today or {}, batches).end
    return replace(scenario, plan=new_plan(scenario, end), move_list=batches)


def _trial(action: str, now: Situation, listed: Scenario, more_hours: float, note: str) -> Trial:
    """New parts are left out, as today's figures leave them out."""
    assert listed.plan is not None
    layout = {part: slots for part, slots in listed.plan.layout.items() if part in now.layout}
    moves = [batch for batch in listed.move_list if not batch[0].is_put_away]
    hours = more_hours + sum(map(MoveSequencer(listed).hours, moves))
    return Trial(action, now.with_reels_at(layout), listed, hours, note)
