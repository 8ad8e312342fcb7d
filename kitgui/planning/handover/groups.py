"""Which moves must be made together, and which must wait for which."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from kitgui.model.demand import name_key
from kitgui.model.errors import InputError
from kitgui.model.floor import Slot
from kitgui.model.layout_edits import parts_by_slot
from kitgui.model.moves import Step, on_floor
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario

LONGEST_CYCLE = 3  # in batches; a longer one is cut, at the price of a move for each cut


@dataclass(frozen=True)
class Group:
    """A single move, or a cycle. After it every reel is in a slot."""

    moves: tuple[Step, ...]
    after: frozenset[int]  # the groups that clear its slots


def moves_to(scenario: Scenario, target: Layout) -> list[Step]:
    """A part that the target does not name stays where it is."""
    today, target = on_floor(scenario.floor, scenario.today or {}), on_floor(scenario.floor, target)
    return [
        Step(part, today.get(part, ()), target[part])
        for part in scenario.stored_parts
        if part in target and {*target[part]} != {*today.get(part, ())}
    ]


def entered(move: Step) -> list[Slot]:
    """The slots that must be empty first."""
    return [slot for slot in move.target if slot not in move.source]


def groups_of(scenario: Scenario, moves: Sequence[Step], batch_size: int) -> list[Group]:
    """Raises InputError if a move ends in a slot that another part holds in the end."""
    today = on_floor(scenario.floor, scenario.today or {})
    _refuse_clashes(scenario, moves, today)
    holders = parts_by_slot(today)
    index = {move.part: number for number, move in enumerate(moves)}
    blockers = [{index[p] for s in entered(move) for p in holders.get(s, ())} for move in moves]
    knot_of = _knots(blockers)
    knots: dict[int, list[int]] = {}
    for number, knot in enumerate(knot_of):
        knots.setdefault(knot, []).append(number)
    stages: list[tuple[int, bool, tuple[Step, ...]]] = []
    for knot, members in knots.items():
        cut = _stages(scenario, [moves[number] for number in members], holders, batch_size)
        stages += [(knot, stage is cut[0], tuple(stage)) for stage in cut]
    last_stage = {knot: number for number, (knot, _, _) in enumerate(stages)}
    groups = []
    for number, (knot, is_first, stage) in enumerate(stages):
        after = {number - 1}
        if is_first:
            others = {knot_of[other] for member in knots[knot] for other in blockers[member]}
            after = {last_stage[other] for other in others - {knot}}
        groups.append(Group(stage, frozenset(after)))
    return groups


def _refuse_clashes(scenario: Scenario, moves: Sequence[Step], today: Layout) -> None:
    holders = parts_by_slot({**today, **{move.part: move.target for move in moves}})
    for move in moves:
        for slot in entered(move):
            if others := [part for part in holders[slot] if part != move.part]:
                raise InputError(
                    f"The plan puts {move.part} in {scenario.floor.code(slot)}, and has no other "
                    f"place for {others[0]}, which is there too. Plan again with today's layout."
                )


def _knots(blockers: Sequence[Collection[int]]) -> list[int]:
    """Moves that wait for each other, directly or not, get one number."""
    count = len(blockers)
    edges = [(move, other) for move in range(count) for other in (move, *blockers[move])]
    if not edges:
        return []
    graph = coo_array(([1] * len(edges), tuple(zip(*edges, strict=True))), shape=(count, count))
    return [int(knot) for knot in connected_components(graph, connection="strong")[1]]


def _stages(
    scenario: Scenario, knot: list[Step], everyone: Mapping[Slot, list[str]], size: int
) -> list[list[Step]]:
    """A long cycle in stages. The reel that a stage leaves over waits in a slot that it emptied."""
    if len(knot) <= LONGEST_CYCLE * size:
        return [knot]
    left = {move.part: move for move in knot}
    holders = {slot: {*everyone[slot]} & left.keys() for move in knot for slot in move.source}
    own = {slot for slot, parts in holders.items() if len(parts) == len(everyone[slot])}
    emptied: dict[Slot, None] = {}
    stages: list[list[Step]] = []
    parked: list[Step] = []
    while left:
        stage: dict[str, Step] = {}
        in_the_way = [step.part for step in parked] or [next(iter(left))]
        parked = []
        while in_the_way and not parked:
            added = [left.pop(part) for part in in_the_way]
            stage.update(zip(in_the_way, added, strict=True))
            for move in added:
                for slot in move.source:
                    holders[slot].discard(move.part)
                    if slot in own and not holders[slot]:
                        emptied[slot] = None
            for slot in (slot for move in added for slot in move.target):
                own.discard(slot)
                emptied.pop(slot, None)
            in_the_way = sorted({p for m in added for s in entered(m) for p in holders.get(s, ())})
            if len(stage) >= size - 1 and len(left) > size // 2:
                parked = _parked(scenario, [left[part] for part in in_the_way], emptied)
        for step in parked:
            holders[step.source[0]].discard(step.part)
            holders[step.target[0]].add(step.part)
            del emptied[step.target[0]]
            left[step.part] = replace(left[step.part], source=step.target)
        stages.append([*stage.values(), *parked])
    return stages


def _parked(scenario: Scenario, moves: list[Step], free: Collection[Slot]) -> list[Step]:
    """A slot for each to wait in, or for none."""
    racks = scenario.floor.rack_by_id
    steps: list[Step] = []
    for move in moves:
        if len(move.source) > 1 or len(move.target) > 1:
            return []
        kind = name_key(scenario.demand.part(move.part).storage_class)
        taken = [*move.target, *(step.target[0] for step in steps)]
        suitable = (s for s in free if name_key(racks[s.rack].storage_class) == kind)
        slot = next((slot for slot in suitable if slot not in taken), None)
        if slot is None:
            return []
        steps.append(Step(move.part, move.source, (slot,)))
    return steps
