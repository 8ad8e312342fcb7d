"""The way from today's layout to a plan, in stages that pay as early as they can."""

from collections.abc import Callable
from contextlib import suppress

from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_target, rack_class
from kitgui.planning.moves.transition import Transition

# Users stop at round numbers, so no step may straddle these.
ROUND_NUMBERS = (50, 200)
_MOVES_IN_BEST_ORDER = 2_000  # the rest go board by board, which takes far less time to work out
_FIRST_STAGES = (10, 20, 30, 40, 50, 75, 100, 150, 200)
_LATER_STAGES, _LEAST_LATER_STAGE = 16, 100


def gainful_layout(
    scenario: Scenario, plan: Layout, stopped: Callable[[], bool] = lambda: False
) -> Layout:
    """The plan, with each reel left where it is today if that costs nothing."""
    floor = scenario.floor
    plan = held_target(floor, scenario.demand, scenario.held_today, plan)

    def classes(slots: Layout, part: str) -> list[str]:
        return sorted(name_key(rack_class(floor, (slot,))) for slot in slots[part])

    today = scenario.held_today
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
    scenario: Scenario, target: Layout, stopped: Callable[[], bool] = lambda: False
) -> list[Layout]:
    """Layouts that each hold the moves of the one before; the last is today's with the target.

    In each, a reel is in today's slot or the target's, and shares it only if it does so there.
    """
    end = {**scenario.held_today, **target}
    try:
        transition = _from_today(scenario, target)
    except InputError:
        return [end]
    for most_moves in (*ROUND_NUMBERS, _MOVES_IN_BEST_ORDER):
        transition.take_best_steps(most_moves, stopped)
    transition.take_other_steps(stopped)
    size = max(_LEAST_LATER_STAGE, transition.moves // _LATER_STAGES)
    marks = [*_FIRST_STAGES, *range(_FIRST_STAGES[-1] + size, transition.moves, size)]
    cuts: list[int] = []
    ends = [moves for moves in transition.step_ends() if 0 < moves < transition.moves]
    for mark in marks:
        if ends and mark < transition.moves:
            within = [moves for moves in ends if moves <= mark] if mark in ROUND_NUMBERS else []
            cuts.append(max(within) if within else min(ends, key=lambda moves: abs(moves - mark)))
    return [*map(transition.layout_after, sorted(set(cuts))), end]


def with_early_slots(scenario: Scenario, plan: Layout, stopped: Callable[[], bool]) -> Layout:
    """As good a plan, in which the moves that pay first go to slots that are free today."""
    with suppress(InputError):
        transition = _from_today(scenario, plan)
        transition.allow_equal_slots()
        for most_moves in ROUND_NUMBERS:
            transition.take_best_steps(most_moves, stopped)
        return transition.end()
    return plan


def _from_today(scenario: Scenario, target: Layout) -> Transition:
    """New parts are put away first, where their slots are free."""
    today = scenario.held_today
    taken = {slot for slots in today.values() for slot in slots}
    new = {p: slots for p, slots in target.items() if p not in today and taken.isdisjoint(slots)}
    return Transition(scenario, {**today, **new}, target)
