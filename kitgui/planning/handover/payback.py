"""The labour and the saving of moves, measured as every other figure of the product is."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from kitgui.model.move_lines import MoveReport, doubts_of, lines_of
from kitgui.model.moves import Batch, count_moves, standing_of
from kitgui.model.outcome import Kitting, Outcome
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.assessment import travel_of
from kitgui.planning.handover.groups import moves_to
from kitgui.planning.handover.mover import Mover
from kitgui.routing.hours import hours_per_period


def kitting_with(scenario: Scenario, layout: Layout) -> Kitting:
    travel = travel_of(scenario, layout)
    assert travel is not None
    hours = hours_per_period(travel, scenario.settings.labour)
    return Kitting(travel.metres_per_kit, hours.walking, hours.total)


def rough_outcome(scenario: Scenario, target: Layout) -> Outcome:
    """The saving is measured. The labour is an estimate, since the moves are not yet in order."""
    moves, today = moves_to(scenario, target), scenario.today or {}
    before, after = kitting_with(scenario, today), kitting_with(scenario, {**today, **target})
    return Outcome(len(moves), Mover(scenario).rough_hours(moves), before, after)


def report_moves(
    scenario: Scenario,
    batches: Sequence[Batch],
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[MoveReport], object] = lambda found: None,
) -> MoveReport:
    """`report` gets it as it grows. Raises InputError for a list that no longer fits."""
    standing, mover = standing_of(scenario.floor, scenario.today or {}, batches), Mover(scenario)
    hours = tuple(map(mover.hours, batches))
    lines, doubts = lines_of(scenario, batches, standing), doubts_of(scenario, batches, standing)
    found = MoveReport(tuple(batches), standing, lines, hours, doubts)
    report(found)
    before, after = kitting_with(scenario, standing.start), kitting_with(scenario, standing.end)
    found = replace(found, total=Outcome(count_moves(batches), sum(hours), before, after))
    layout = dict(standing.start)
    for count, batch in enumerate(batches, 1):
        report(found)
        if stopped():
            break
        layout.update((step.part, step.target) for step in batch)
        after = kitting_with(scenario, layout)
        outcome = Outcome(count_moves(batches[:count]), sum(hours[:count]), before, after)
        found = replace(found, outcomes=(*found.outcomes, outcome))
    return found
