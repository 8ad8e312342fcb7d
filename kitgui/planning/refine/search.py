"""Refining an assignment for as long as the budget allows."""

from kitgui.planning.budget import Budget
from kitgui.planning.problem import Problem
from kitgui.planning.refine.lane import Lane
from kitgui.planning.refine.record import Record, Watcher
from kitgui.planning.refine.schedule import Stage, cooling, levels_of
from kitgui.planning.refine.state import needs_of, room_of
from kitgui.planning.refine.team import Team
from kitgui.routing.compiled import Ints

# In seconds for each BOM line: the least that is worth a cooling from a melted layout, and what
# it takes to cool at leisure. With less than that, a cooler start does better.
_LEAST_TIME, _AMPLE_TIME = 1e-4, 2e-3
_SECONDS_PER_ITERATION = 0.01
_MENDING_HEAT, _REHEAT = 0.25, 0.45


def refine(
    problem: Problem,
    start: Ints,
    budget: Budget,
    seed: int,
    watch: Watcher = lambda assignment, metres: None,
    *,
    resume: bool = False,
) -> Ints:
    """With `resume`, the start is taken to be good already, and is built on first."""
    if budget.over:
        return start
    needs, levels = needs_of(problem), levels_of(problem.map)
    first = Lane(needs, room_of(problem, levels[0]), start, seed)
    record, picks = Record(problem, first, watch), first.pick_counts
    work = budget.iterations * _SECONDS_PER_ITERATION if budget.iterations else budget.seconds
    time_per_line = work / len(needs.part_boards)

    def cool(stages: list[Stage], share: float) -> None:
        whole, assignment = budget.take(share), record.assignment
        for stage in stages:
            if whole.stopped():
                return
            own = whole.take(stage.share)
            team.start(room_of(problem, stage.level), assignment)
            lanes = team.lanes
            while not own.over:
                lanes = team.advance(stage.terms(own.used, picks, problem.stop_cost))
                own.tick()
                record.offer(lanes if stage.is_last else [])
            assignment = min(lanes, key=Lane.cost).assignment

    def melting(share: float) -> list[Stage]:
        return cooling(levels, min(1.0, share * time_per_line / _AMPLE_TIME) ** 0.25)

    with Team(needs, budget, seed) as team:
        if time_per_line < _LEAST_TIME:
            cool(cooling(levels[:1], _MENDING_HEAT), 1.0)
            return record.assignment
        # A long cooling is good only at its end, so short ones give Stop something to keep.
        if resume:
            cool(cooling(levels[:2], _REHEAT), 0.3)
        else:
            cool(cooling(levels[:1], _MENDING_HEAT), min(0.1, _LEAST_TIME / time_per_line))
            if 0.08 * time_per_line > 2 * _LEAST_TIME:
                cool(melting(0.08), 0.08)
        cool(melting(1.0), 1.0)
    return record.assignment
