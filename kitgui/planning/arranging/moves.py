# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, operator, index"
# (numba's integers are numpy's, which mypy will not take for int.)
"""The moves that are tried. Each is written to `State.changed` and `State.other_poses`."""

from kitgui.kernels.decorators import Ints, inline_kernel, inner_kernel
from kitgui.kernels.randomness import below, chance
from kitgui.planning.arranging.arrays import DOWN, LEFT, RIGHTWARDS, START, TOP, TURN, Room, State

# The shares of the moves. The rest take one rack to a new place.
_EXCHANGES = 0.3
_DISPLACEMENTS = 0.15  # a rack takes the place of another, which goes to a new one
_RETURNS = 0.03
# The shares of the new places. The rest are anywhere in the room.
_AT_A_STOP = 0.5
_BESIDE_A_RACK = 0.2
_NEARBY = 0.25


@inner_kernel
def propose(room: Room, state: State, moved: int, exchanges_only: bool) -> int:
    """Returns how many racks the move changes: 0 for none. `moved` racks are away from home."""
    random, changed, poses = state.random, state.changed, state.other_poses
    changed[0] = rack = _any_movable(room, state, below(random, 2) and moved >= room.most_moved)
    changed[1] = other = _any_movable(room, state, below(random, 2) and moved >= room.most_moved)
    draw = 0.0 if exchanges_only else chance(random)
    count = 1
    if draw < _EXCHANGES + _DISPLACEMENTS and rack != other and min(rack, other) > START:
        count = 2
        _in_line_with(room, state, rack, other, poses[0], False)
        if draw < _EXCHANGES:
            _in_line_with(room, state, other, rack, poses[1], False)
        else:
            _new_place(room, state, other, poses[1])
    elif draw > 1 - _RETURNS:
        _copy(room.home[rack], poses[0])
    else:
        _new_place(room, state, rack, poses[0])
    if exchanges_only and not is_like_exchange(room, state, count):
        return 0
    if moved + more_moved(room, state, count) > room.most_moved:  # another must go back for it
        changed[count] = back = _any_movable(room, state, True)
        if back == rack or (count == 2 and back == other) or exchanges_only:
            return 0
        _copy(room.home[back], poses[count])
        count += 1
        if moved + more_moved(room, state, count) > room.most_moved:
            return 0
    return 0 if count == 1 and _same(poses[0], state.poses[rack]) else count


@inline_kernel
def is_like_exchange(room: Room, state: State, count: int) -> bool:
    """Whether two racks of one kind change places, which leaves all distances as they are."""
    first, second = state.changed[0], state.changed[1]
    return (
        count == 2
        and room.kind[first] == room.kind[second]
        and _same(state.other_poses[0], state.poses[second])
        and _same(state.other_poses[1], state.poses[first])
    )


@inline_kernel
def more_moved(room: Room, state: State, count: int) -> int:
    """How many more racks the move takes away from home than back."""
    more = 0
    for index in range(count):
        rack = state.changed[index]
        if rack != START:
            more += is_away(room, state.other_poses[index], rack)
            more -= is_away(room, state.poses[rack], rack)
    return more


@inline_kernel
def is_away(room: Room, pose: Ints, rack: int) -> int:
    return 0 if _same(pose, room.home[rack]) else 1


@inline_kernel
def _same(pose: Ints, other: Ints) -> bool:
    return bool(pose[TOP] == other[TOP] and pose[LEFT] == other[LEFT] and pose[TURN] == other[TURN])


@inline_kernel
def _copy(source: Ints, pose: Ints) -> None:
    pose[TOP], pose[LEFT], pose[TURN] = source[TOP], source[LEFT], source[TURN]


@inner_kernel
def _any_movable(room: Room, state: State, away: int) -> int:
    """One that is away from home, if that is asked for and there is one."""
    rack = 0
    for _ in range(4 * len(room.movable)):
        rack = room.movable[below(state.random, len(room.movable))]
        if not away or is_away(room, state.poses[rack], rack):
            break
    return rack


@inner_kernel
def _new_place(room: Room, state: State, rack: int, pose: Ints) -> None:
    random, width = state.random, room.aisles.width
    draw = chance(random)
    _copy(state.poses[rack], pose)
    if _AT_A_STOP <= draw < _AT_A_STOP + _BESIDE_A_RACK and rack != START:
        _in_line_with(room, state, rack, 1 + below(random, len(state.poses) - 1), pose, True)
        return
    reach = below(random, 2 * room.reach)
    down, right = below(random, 2 * reach + 1) - reach, below(random, 2 * reach + 1) - reach
    if rack != START and (draw < _AT_A_STOP or below(random, 2)):
        pose[TURN] = below(random, 4)
    if draw < _AT_A_STOP:
        first, end = room.stops.first[rack], room.stops.first[rack + 1]
        own = room.stops.offsets[pose[TURN], first + below(random, end - first)]
        corner = state.stop_cells[below(random, len(state.stop_cells))] - own
        pose[TOP], pose[LEFT] = corner // width + down, corner % width + right
    elif draw < _AT_A_STOP + _BESIDE_A_RACK + _NEARBY:
        pose[TOP] += down
        pose[LEFT] += right
    else:
        pose[TOP], pose[LEFT] = 1 + below(random, room.rows), 1 + below(random, room.columns)


@inner_kernel
def _in_line_with(room: Room, state: State, rack: int, other: int, pose: Ints, beside: int) -> None:
    """With its front in line with the other's: in its place, or at one of its ends."""
    _copy(state.poses[other], pose)
    turn = pose[TURN]
    size, others = room.sizes[rack, turn], room.sizes[other, turn]
    along, across = (TOP, LEFT) if turn % 2 else (LEFT, TOP)
    if turn in (RIGHTWARDS, DOWN):
        pose[across] += others[across] - size[across]
    if below(state.random, 2):
        pose[along] += others[along] - (0 if beside else size[along])
    elif beside:
        pose[along] -= size[along]
