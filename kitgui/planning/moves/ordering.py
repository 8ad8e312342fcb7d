"""The one order of the moves from today's layout to a plan: those that pay most come first."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from kitgui.model.errors import InputError
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_target, rack_class_key, reel_moves
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.base.budget import Budget
from kitgui.planning.moves.from_today import FromToday
from kitgui.planning.moves.transition import Transition

_ROUND_NUMBERS = (50, 200)  # users stop at these, so no step may straddle them
_MOVES_IN_BEST_ORDER = 2_000  # the rest go board by board, which takes far less time to work out
_FIRST_STAGES = (10, 20, 30, 40, 50, 75, 100, 150, 200)
_LATER_STAGES, _LEAST_LATER_STAGE = 16, 100
_LEAST_MOVES = 3  # times an interim layout's, or moving reels twice costs too much
_EARLY_ENOUGH = 0.7  # of the saving that so many moves can have
_INTERIM_ITERATIONS = 60

_Stopped = Callable[[], bool]


def without_idle_moves(
    scenario: Scenario, plan: Layout, stopped: _Stopped = lambda: False
) -> Layout:
    """The plan, with each reel left where it is today if that costs nothing."""
    floor, today = scenario.floor, scenario.held_today
    plan = held_target(floor, scenario.demand, today, plan)

    def classes(slots: Layout, part: str) -> list[str]:
        return sorted(rack_class_key(floor, (slot,)) for slot in slots[part])

    may_stay = {
        part: slots
        for part, slots in today.items()
        if part in plan
        and part not in scenario.pins
        and classes(today, part) == classes(plan, part)
    }
    with suppress(InputError):
        back = Transition(scenario, plan, may_stay)
        back.take_free_steps(stopped)
        return back.layout_after()
    return plan


def stages_towards(
    scenario: Scenario, today: Layout, target: Layout, stopped: _Stopped = lambda: False
) -> list[Layout]:
    """Layouts that each hold the moves of the one before; the last is today's with the target.

    In each, a reel is in today's slot or the target's, and shares it only if it does so there.
    """
    end = {**today, **target}
    try:
        *_, transition = _first_moves(scenario, today, target, stopped)
    except InputError:
        return [end]
    transition.take_best_steps(_MOVES_IN_BEST_ORDER, stopped)
    transition.take_other_steps(stopped)
    size = max(_LEAST_LATER_STAGE, transition.moves // _LATER_STAGES)
    marks = [*_FIRST_STAGES, *range(_FIRST_STAGES[-1] + size, transition.moves, size)]
    cuts: list[int] = []
    ends = [moves for moves in transition.step_ends() if 0 < moves < transition.moves]
    for mark in marks:
        if ends and mark < transition.moves:
            within = [moves for moves in ends if moves <= mark] if mark in _ROUND_NUMBERS else []
            cuts.append(max(within) if within else min(ends, key=lambda moves: abs(moves - mark)))
    return [*map(transition.layout_after, sorted(set(cuts))), end]


def with_early_slots(scenario: Scenario, plan: Layout, stopped: _Stopped) -> Layout:
    """As good a plan, in which the moves that pay first go to slots that are free today."""
    with suppress(InputError):
        *_, last = _first_moves(scenario, scenario.held_today, plan, stopped, equal_slots=True)
        return last.end()
    return plan


def interim_layouts(scenario: Scenario, plan: Layout, stopped: _Stopped) -> list[Layout]:
    """Each holds the moves of the one before, and moves only reels that the plan moves.

    They are for a plan that shifts whole zones, as in long, full aisles: until a zone has arrived,
    a reel in its new place is a detour. So the first reels go where they help today's routes, and
    move again later. None where the plan's own moves pay early, or new parts or pins come first.
    """
    today = scenario.held_today
    moves = reel_moves(scenario.floor, scenario.demand, today, plan, scenario.pickable)
    moves = [at for at in moves if at.source or not scenario.has_no_reel_to_shelve(at.part)]
    marks = [mark for mark in _ROUND_NUMBERS if len(moves) >= _LEAST_MOVES * mark]
    if not marks or any(not move.source or move.part in scenario.pins for move in moves):
        return []

    def saving(layout: Layout) -> float:
        before, after = (
            kitting_with(scenario, at).cost(scenario.settings) for at in (today, layout)
        )
        return before - after

    # Only parts with one reel, so that it is plain which reel moves again.
    movable = {move.part for move in moves if today[move.part] == move.source}
    layouts, made, is_late = [today], 0, False
    with suppress(InputError):
        for mark, direct in zip(marks, _first_moves(scenario, today, plan, stopped), strict=False):
            pins = {part: slots[0] for part, slots in layouts[-1].items() if part not in movable}
            search = FromToday(scenario, layouts[-1], pins)
            budget = Budget(0, _INTERIM_ITERATIONS, stopped)
            layouts.append(
                search.problem.layout(search.searched(mark - made, search.start, budget))
            )
            moved = {part for part in movable if layouts[-1][part] != today[part]}
            movable -= moved
            made += len(moved)
            is_late |= saving(direct.layout_after()) < _EARLY_ENOUGH * saving(layouts[-1])
    return layouts[1:] if is_late and not stopped() else []


def _first_moves(
    scenario: Scenario,
    today: Layout,
    target: Layout,
    stopped: _Stopped,
    *,
    equal_slots: bool = False,
) -> Iterator[Transition]:
    """The same transition, as it reaches each round number. New parts are put away before."""
    taken = {slot for slots in today.values() for slot in slots}
    new = {p: slots for p, slots in target.items() if p not in today and taken.isdisjoint(slots)}
    transition = Transition(scenario, {**today, **new}, target)
    if equal_slots:
        transition.allow_equal_slots()
    for most_moves in _ROUND_NUMBERS:
        transition.take_best_steps(most_moves, stopped)
        yield transition
