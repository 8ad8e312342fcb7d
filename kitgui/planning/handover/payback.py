"""The labour and the saving of moves, measured as every other figure of the product is."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from kitgui.model.move_lines import MoveReport, doubts_of, lines_of
from kitgui.model.moves import Batch, count_moves, standing_of
from kitgui.model.outcome import Kitting, Outcome
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import RoutePolicy
from kitgui.planning.assessment import travel_of
from kitgui.planning.handover.gains import Gains
from kitgui.planning.handover.groups import moves_to
from kitgui.planning.handover.mover import Mover
from kitgui.routing.hours import hours_per_period
from kitgui.routing.travel import Travel

_MOST_LINES_ROUTED = 300_000  # BOM lines times batches; the full search then takes about 10 s


def kitting_with(scenario: Scenario, layout: Layout) -> Kitting:
    travel = travel_of(scenario, layout)
    assert travel is not None
    return _kitting(scenario, travel)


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
    stages = _stages(replace(scenario, today=standing.start), batches)
    for count in range(1, len(batches) + 1):
        report(found)
        if stopped():
            break
        stage = next(stages) if count < len(batches) else after
        outcome = Outcome(count_moves(batches[:count]), sum(hours[:count]), before, stage)
        found = replace(found, outcomes=(*found.outcomes, outcome))
    return found


def _stages(scenario: Scenario, batches: Sequence[Batch]) -> Iterator[Kitting]:
    """After each batch. A large plant's tours are mended from batch to batch, not found anew."""
    lines = sum(len(board.lines) for board in scenario.demand.boards)
    searched = scenario.settings.route_policy is RoutePolicy.SHORTEST
    if searched and lines * len(batches) > _MOST_LINES_ROUTED:
        tours = Gains(scenario, with_unplaced=True)
        for batch in batches:
            tours.make(batch, carefully=True)
            yield _kitting(scenario, tours.travel())
    else:
        layout = dict(scenario.today or {})
        for batch in batches:
            layout.update((step.part, step.target) for step in batch)
            yield kitting_with(scenario, layout)


def _kitting(scenario: Scenario, travel: Travel) -> Kitting:
    hours = hours_per_period(travel, scenario.settings.labour)
    return Kitting(travel.metres_per_kit, hours.walking, hours.total)
