"""The labour and the saving of moves, measured as every other figure of the product is."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from kitgui.model.move_lines import MoveReport, doubts_of, lines_of
from kitgui.model.moves import Batch, changes_of, reel_numbers, standing_of
from kitgui.model.outcome import Kitting, Outcome
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import travel_of
from kitgui.planning.moves.groups import moves_to
from kitgui.planning.moves.sequencer import MoveSequencer
from kitgui.routing.hours import hours_per_period, time_per_kit

_MOST_LINES_ROUTED = 150_000  # BOM lines times the batches that are measured: some seconds


def kitting_with(scenario: Scenario, layout: Layout) -> Kitting:
    travel, labour = travel_of(scenario, layout), scenario.settings.labour
    assert travel is not None
    hours, seconds = hours_per_period(travel, labour), time_per_kit(travel, labour).total
    return Kitting(travel.metres_per_kit, hours.walking, hours.total, seconds)


def rough_outcome(scenario: Scenario, target: Layout) -> Outcome:
    """The saving is measured. The labour is an estimate, since the moves are not yet in order."""
    moves, today = moves_to(scenario, target), scenario.today or {}
    before, after = kitting_with(scenario, today), kitting_with(scenario, {**today, **target})
    count = sum(move.is_move for move in moves)
    return Outcome(count, MoveSequencer(scenario).rough_hours(moves), before, after)


def report_moves(
    scenario: Scenario,
    batches: Sequence[Batch],
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[MoveReport], object] = lambda found: None,
) -> MoveReport:
    """`report` gets it as it grows. Raises InputError for a list that no longer fits."""
    standing = standing_of(scenario.floor, scenario.today or {}, batches)
    hours = tuple(map(MoveSequencer(scenario).hours, batches))
    lines, doubts = lines_of(scenario, batches, standing), doubts_of(scenario, batches, standing)
    found = MoveReport(tuple(batches), standing, lines, hours, doubts)
    report(found)
    numbers = reel_numbers(batches)
    before, end = kitting_with(scenario, standing.start), kitting_with(scenario, standing.end)
    total = Outcome(max(numbers.values(), default=0), sum(hours), before, end)
    found = replace(found, total=total)
    measured = _measured_batches(scenario, len(batches))
    layout, after, moves = dict(standing.start), before, 0
    for count, batch in enumerate(batches, 1):
        report(found)
        if stopped():
            break
        layout.update(changes_of(layout, batch))
        moves = max([moves, *(numbers[step.part, step.source] for step in batch if step.is_move)])
        if count in measured:
            after = end if count == len(batches) else kitting_with(scenario, layout)
        outcome = Outcome(moves, sum(hours[:count]), before, after, count in measured)
        found = replace(found, outcomes=(*found.outcomes, outcome))
    return found


def _measured_batches(scenario: Scenario, batches: int) -> set[int]:
    """From 1. In a very large plant they are a few, evenly spread, and always the last."""
    lines = sum(len(board.lines) for board in scenario.demand.kits)
    count = min(batches, 1 + _MOST_LINES_ROUTED // max(lines, 1))
    return {batches * number // count for number in range(1, count + 1)}
