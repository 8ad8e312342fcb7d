"""Which moves must be made together, and which must wait for which."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Slot
from kitgui.model.layout_edits import parts_by_slot
from kitgui.model.moves import Step, on_floor
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_layout, rack_class_key, reel_moves

LONGEST_CYCLE = 3  # in batches; a longer one is cut, and at each cut a reel is carried twice


@dataclass(frozen=True)
class MoveGroup:
    """A single move, a cycle, or a piece of a long cycle. After it every reel is in a slot."""

    moves: tuple[Step, ...]
    after: frozenset[int]  # the groups that clear its slots
    continues: bool = False  # it takes up a reel that the group before it left waiting


def moves_to(scenario: Scenario, today: Layout, target: Layout) -> list[Step]:
    """Put-aways too. A part that the target does not name stays where it is."""
    floor, stored = scenario.floor, set(scenario.stored_parts)
    held = held_layout(floor, scenario.demand, today)
    listed, target = on_floor(floor, today), on_floor(floor, target)
    # A cramped wide reel does not move just because the slot beside it is cleared.
    changing = {
        part: slots
        for part, slots in target.items()
        if part in stored
        and not (part not in held and scenario.has_no_reel_to_shelve(part))
        and (
            {*slots} not in ({*listed.get(part, ())}, {*held.get(part, ())})
            or (part in scenario.pickable and slots not in (listed.get(part), held.get(part)))
        )
    }
    return [
        Step(move.part, move.source, move.target, found_at=listed.get(move.part, ()))
        for move in reel_moves(floor, scenario.demand, held, changing, scenario.pickable)
        if move.part in changing
    ]


def blockers_of(moves: Sequence[Step]) -> list[set[int]]:
    """For each move, the others whose reels must leave first."""
    leaving: dict[Slot, list[int]] = {}
    for index, move in enumerate(moves):
        for slot in move.source:
            leaving.setdefault(slot, []).append(index)
    return [{other for slot in _entered(move) for other in leaving.get(slot, ())} for move in moves]


def groups_of(
    floor: Floor, held: Layout, moves: Sequence[Step], batch_size: int, others: Sequence[Step]
) -> list[MoveGroup]:
    """`others` are the rest of the list. Raises InputError if a move ends in another's slot."""
    holders = parts_by_slot(held)
    _refuse_clashes(floor, moves, holders)
    blockers = blockers_of(moves)
    cycle_of = _cycle_numbers(blockers)
    cycles: dict[int, list[int]] = {}
    for number, cycle in enumerate(cycle_of):
        cycles.setdefault(cycle, []).append(number)
    pieces: list[tuple[int, bool, tuple[Step, ...]]] = []
    for cycle, members in cycles.items():
        cut = [[moves[number] for number in members]]
        if len(members) > LONGEST_CYCLE * batch_size:
            cut = _cut(floor, cut[0], [*moves, *others], holders, batch_size)
        pieces += [(cycle, piece is not cut[0], tuple(piece)) for piece in cut]
    last_piece = {cycle: number for number, (cycle, _, _) in enumerate(pieces)}
    groups = []
    for number, (cycle, continues, piece) in enumerate(pieces):
        after = {number - 1}
        if not continues:
            earlier = {cycle_of[other] for member in cycles[cycle] for other in blockers[member]}
            after = {last_piece[other] for other in earlier - {cycle}}
        groups.append(MoveGroup(piece, frozenset(after), continues))
    return groups


def _entered(move: Step) -> list[Slot]:
    return [slot for slot in move.target if slot not in move.source]


def _refuse_clashes(floor: Floor, moves: Sequence[Step], today: Mapping[Slot, list[str]]) -> None:
    left = {(move.part, slot) for move in moves for slot in move.source if slot not in move.target}
    arrived: dict[Slot, str] = {}
    for move in moves:
        for slot in _entered(move):
            staying = [part for part in today.get(slot, ()) if (part, slot) not in left]
            others = {*staying, arrived.setdefault(slot, move.part)} - {move.part}
            if others and move.part not in staying:
                raise InputError(
                    f"The plan puts {move.part} in {floor.code(slot)}, and has no other place "
                    f"for {min(others)}, which is there too. Plan again with today's layout."
                )


def _cycle_numbers(blockers: Sequence[Collection[int]]) -> list[int]:
    """Moves that wait for each other, directly or not, get one number."""
    count = len(blockers)
    edges = [(move, other) for move in range(count) for other in (move, *blockers[move])]
    if not edges:
        return []
    graph = coo_array(([1] * len(edges), tuple(zip(*edges, strict=True))), shape=(count, count))
    return [int(number) for number in connected_components(graph, connection="strong")[1]]


def _cut(
    floor: Floor,
    cycle: list[Step],
    all_moves: Sequence[Step],
    everyone: Mapping[Slot, list[str]],
    size: int,
) -> list[list[Step]]:
    """A long cycle in pieces. The reel that a piece leaves over waits in a slot that it emptied."""
    left = dict(enumerate(cycle))
    holders: dict[Slot, set[int]] = {}
    for index, move in left.items():
        for slot in move.source:
            holders.setdefault(slot, set()).add(index)
    own = {slot for slot, reels in holders.items() if len(reels) == len(everyone[slot])}
    # A reel never waits in a slot of its own part, or a tick could not be read from the layout.
    barred = {(move.part, slot) for move in all_moves for slot in (*move.source, *move.target)}
    emptied: dict[Slot, None] = {}
    pieces: list[list[Step]] = []
    waiting: dict[int, Step] = {}
    while left:
        piece: list[Step] = []
        in_the_way = [*waiting] or [next(iter(left))]
        waiting = {}
        while in_the_way and not waiting:
            added = [left.pop(index) for index in in_the_way]
            piece += added
            for index, move in zip(in_the_way, added, strict=True):
                for slot in move.source:
                    holders[slot].discard(index)
                    if slot in own and not holders[slot]:
                        emptied[slot] = None
            for slot in (slot for move in added for slot in move.target):
                own.discard(slot)
                emptied.pop(slot, None)
            in_the_way = sorted({i for m in added for s in _entered(m) for i in holders.get(s, ())})
            if len(piece) >= size - 1 and len(left) > size // 2:
                waiting = _waits(floor, {at: left[at] for at in in_the_way}, emptied, barred)
        for index, step in waiting.items():
            holders[step.source[0]].discard(index)
            holders[step.target[0]].add(index)
            del emptied[step.target[0]]
            barred.add((step.part, step.target[0]))
            left[index] = replace(left[index], source=step.target)
        pieces.append([*piece, *waiting.values()])
    return pieces


def _waits(
    floor: Floor,
    moves: Mapping[int, Step],
    free: Collection[Slot],
    barred: Collection[tuple[str, Slot]],
) -> dict[int, Step]:
    """A slot of its class for each to wait in, or for none."""
    steps: dict[int, Step] = {}
    for index, move in moves.items():
        if len(move.source) > 1 or len(move.target) > 1:
            return {}
        kind = rack_class_key(floor, move.target)
        taken = [step.target[0] for step in steps.values()]
        suitable = (slot for slot in free if rack_class_key(floor, (slot,)) == kind)
        slot = next((s for s in suitable if s not in taken and (move.part, s) not in barred), None)
        if slot is None:
            return {}
        steps[index] = replace(move, target=(slot,))
    return steps
