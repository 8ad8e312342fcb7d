"""From today's layout to another, in self-contained batches, stage by stage."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby

from kitgui.model.moves import Action, Batch, Step, changes_of, on_floor
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import Reel, held_layout, reels_of
from kitgui.model.stock import Stock, location_text
from kitgui.model.stock_edits import after_batch, reel_to_put_away
from kitgui.planning.moves.groups import MoveGroup, groups_of, moves_to
from kitgui.planning.moves.ordering import stages_towards
from kitgui.planning.moves.sequencer import MoveSequencer

BATCH_MOVES = 10
MOST_BATCHES = 24  # about, and a few for the first stages; a longer list has larger batches

# Before the first stage: new parts whose slots are free, the moves that clear the slots of the
# others, and those others.
_PUT_AWAY, _CLEARING, _LATE_PUT_AWAY = -3, -2, -1


def make_move_list(
    scenario: Scenario,
    target: Layout,
    stopped: Callable[[], bool] = lambda: False,
    *,
    today: Layout | None = None,
    by_way_of: Sequence[Layout] = (),
) -> tuple[Batch, ...]:
    """From `today`, by default the scenario's, through any interim layouts, to the letter.

    Empty once `stopped`. Raises InputError for a target that cannot be reached.
    """
    today = (scenario.today or {}) if today is None else today
    batches: list[Batch] = []
    last_leg = moves_to(scenario, today, target) if by_way_of else []
    for layout in (*by_way_of, target):
        leg = _leg(scenario, today, layout, [*chain(*batches), *last_leg], stopped)
        batches += leg
        today = {**today, **{step.part: layout[step.part] for step in chain(*leg)}}
    return () if stopped() else _with_reels_named(scenario, batches)


def _with_reels_named(scenario: Scenario, batches: Sequence[Batch]) -> tuple[Batch, ...]:
    floor, stock = scenario.floor, scenario.stock
    if not (stock.has_ids or scenario.to_put_away):
        return tuple(batches)
    named = []
    for batch in batches:
        waiting = {step.part: list(stock.reels.get(step.part, ())) for step in batch}
        steps = []
        for step in batch:
            place = step.target if step.action is Action.PICK_AT else step.source
            reels, origin = stock.at(step.part, place), ""
            if (
                not place
                and (index := reel_to_put_away(floor, waiting[step.part], step.target)) is not None
            ):
                reels = [waiting[step.part].pop(index)]
                origin = location_text(floor, reels[0].location)
            if step.action is Action.PICK_AT and _is_out_of_turn(stock, step):
                continue
            ids = tuple(reel.id for reel in reels if reel.id)
            steps.append(replace(step, reel_ids=ids, origin=origin))
        named.append(tuple(steps))
        stock = after_batch(scenario, stock, named[-1])
    return tuple(filter(None, named))


def _is_out_of_turn(stock: Stock, step: Step) -> bool:
    """A reel that was put away may be older than the one that the plan picks."""
    turns = [stock.turn(reel) for reel in stock.in_turn(step.part) if reel.slots]
    return any(stock.turn(reel) > turns[0] for reel in stock.at(step.part, step.target)[:1])


def _leg(
    scenario: Scenario,
    today: Layout,
    target: Layout,
    others: Sequence[Step],
    stopped: Callable[[], bool],
) -> tuple[Batch, ...]:
    floor = scenario.floor
    target, held = on_floor(floor, target), held_layout(floor, scenario.demand, today)
    moves = moves_to(scenario, today, target)
    size = max(BATCH_MOVES, math.ceil(len(moves) / MOST_BATCHES))
    groups = groups_of(floor, held, moves, size, others)
    stages: Sequence[Layout] = [target]
    if any(move.is_move for move in moves):
        stages = stages_towards(scenario, held, {**held, **target}, stopped)
    order = _in_turn(groups)
    stage_of = _stages_of_groups(groups, order, stages)
    order.sort(key=stage_of.__getitem__)
    sequencer = MoveSequencer(scenario)
    staged: dict[int, list[Batch]] = {}
    for stage, members in groupby(order, stage_of.__getitem__):
        if stopped():
            return ()
        staged[stage] = [*map(sequencer.in_order, _bundles(groups, list(members), size))]
    return _joined_picks(_with_pick_changes(scenario, today, held, target, stages, staged))


def _in_turn(groups: Sequence[MoveGroup]) -> list[int]:
    """By the slot that they fill, each right after those that it waits for."""
    order: dict[int, None] = {}
    stack = sorted(range(len(groups)), key=lambda at: groups[at].moves[0].target, reverse=True)
    while stack:
        if earlier := [group for group in groups[stack[-1]].after if group not in order]:
            stack += earlier
        else:
            order[stack.pop()] = None
    return list(order)


def _stages_of_groups(
    groups: Sequence[MoveGroup], order: Sequence[int], stages: Sequence[Layout]
) -> list[int]:
    """The first that has one of its moves, or that needs it out of the way."""

    def first_stage(move: Step) -> int:
        for index, stage in enumerate(stages):
            slots = stage.get(move.part, ())
            gone = not {*move.source} <= {*slots} or {*move.source} < {*move.target}
            if gone and move.target[0] in slots:
                return index
        return len(stages) - 1

    stage_of = [
        (_LATE_PUT_AWAY if group.after else _PUT_AWAY)
        if group.moves[0].is_put_away
        else min(map(first_stage, group.moves))
        for group in groups
    ]
    for group in reversed(order):
        needed = _CLEARING if stage_of[group] == _LATE_PUT_AWAY else stage_of[group]
        for earlier in groups[group].after:
            stage_of[earlier] = min(stage_of[earlier], needed)
    return stage_of


def _bundles(groups: Sequence[MoveGroup], members: Sequence[int], size: int) -> list[list[Step]]:
    """One stage's moves in batches of about one size."""
    total = sum(len(groups[member].moves) for member in members)
    share = total / max(1, round(total / size))
    bundles: list[list[Step]] = [[]]
    inside: set[int] = set()
    for member in members:
        group = groups[member]
        full = len(bundles[-1]) + len(group.moves) / 2 > share and total > size / 3
        if bundles[-1] and (full or (group.continues and member - 1 in inside)):
            bundles.append([])
            inside = set()
        bundles[-1] += group.moves
        inside.add(member)
        total -= len(group.moves)
    return bundles


def _with_pick_changes(
    scenario: Scenario,
    today: Layout,
    held: Layout,
    target: Layout,
    stages: Sequence[Layout],
    staged: dict[int, list[Batch]],
) -> Iterator[Batch]:
    """A stage's changes cost no move, so they come before its moves unless they need one."""
    floor, listed = scenario.floor, on_floor(scenario.floor, today)
    due = _picks_by_stage(scenario, held, target, stages, staged)
    layout = dict(held)

    def picked(part: str) -> Reel:
        return reels_of(floor, scenario.demand.part(part).slots, layout[part])[0]

    def made(batches: Iterable[Batch]) -> Iterator[Batch]:
        for batch in filter(None, batches):
            layout.update(changes_of(layout, batch))
            yield batch

    for stage in sorted({*staged, *due}):
        batches, changes = staged.get(stage, []), due.get(stage, {})
        arriving = {(step.part, step.target) for batch in batches for step in batch}
        if not arriving.isdisjoint(changes.items()):
            yield from made(batches)
            batches = []
        steps = [
            Step(part, picked(part), reel, Action.PICK_AT, listed.get(part, ()))
            for part, reel in changes.items()
            if picked(part) != reel
        ]
        yield from made([tuple(steps), *batches])


def _joined_picks(batches: Iterable[Batch]) -> tuple[Batch, ...]:
    """Changes of the picked reel that follow each other are one batch, rack by rack."""
    joined: list[Batch] = []
    for are_picks, alike in groupby(batches, lambda batch: batch[0].action is Action.PICK_AT):
        run = list(alike)
        joined += [tuple(sorted(chain(*run), key=lambda step: step.source))] if are_picks else run
    return tuple(joined)


def _picks_by_stage(
    scenario: Scenario,
    held: Layout,
    target: Layout,
    stages: Sequence[Layout],
    staged: dict[int, list[Batch]],
) -> dict[int, dict[str, Reel]]:
    """The parts that the moves leave picked at the wrong reel, each with the right one."""
    end = dict(held)
    arrival: dict[tuple[str, Reel], int] = {}
    for stage, batches in staged.items():
        for batch in batches:
            end.update(changes_of(end, batch))
            arrival.update(((step.part, step.target), stage) for step in batch)
    due: dict[int, dict[str, Reel]] = {}
    for part, slots in end.items():
        if len(slots) > 1 and part in target:
            places = reels_of(scenario.floor, scenario.demand.part(part).slots, slots)
            picked, *others = places[: scenario.pickable.get(part)]
            for reel in (reel for reel in others if target[part][0] in reel):
                stage = len(stages) - 1
                while stage and stages[stage - 1].get(part, picked)[0] in reel:
                    stage -= 1
                due.setdefault(max(stage, arrival.get((part, reel), 0)), {})[part] = reel
    return due
