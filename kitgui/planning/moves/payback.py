"""The labour and the saving of moves, measured as every other figure of the product is."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from kitgui.model.move_lines import MoveReport, doubts_of, lines_of
from kitgui.model.moves import (
    Batch,
    Standing,
    changes_of,
    count_moves,
    live_steps,
    reel_numbers,
    standing_of,
)
from kitgui.model.outcome import Outcome
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import kitting_with
from kitgui.planning.moves.sequencer import MoveSequencer

_MOST_LINES_ROUTED = 150_000  # BOM lines times the batches that are measured: some seconds


def outcome_of(scenario: Scenario, batches: Sequence[Batch], standing: Standing) -> Outcome:
    """Of the whole list."""
    hours = sum(map(MoveSequencer(scenario).hours, batches))
    before, after = kitting_with(scenario, standing.start), kitting_with(scenario, standing.end)
    return Outcome(count_moves(batches), hours, before, after)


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
    numbers = reel_numbers(map(live_steps, batches))
    total = outcome_of(scenario, batches, standing)
    before, end = total.before, total.after
    found = replace(found, total=total)
    measured = _measured_batches(scenario, len(batches))
    layout, after, moves = dict(standing.start), before, 0
    for count, batch in enumerate(batches, 1):
        report(found)
        if stopped():
            break
        layout.update(changes_of(layout, batch))
        moves = max(
            [
                moves,
                *(numbers[step.part, step.source] for step in live_steps(batch) if step.is_move),
            ]
        )
        if count in measured:
            after = end if count == len(batches) else kitting_with(scenario, layout)
        outcome = Outcome(moves, sum(hours[:count]), before, after, count in measured)
        found = replace(found, outcomes=(*found.outcomes, outcome))
    return found


def _measured_batches(scenario: Scenario, batches: int) -> set[int]:
    """From 1. In a very large plant they are a few, evenly spread, and always the last."""
    lines = scenario.picked.line_count
    count = min(batches, 1 + _MOST_LINES_ROUTED // max(lines, 1))
    return {batches * number // count for number in range(1, count + 1)}
