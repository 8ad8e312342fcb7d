"""Travel as the paper counts it: to a cluster, along the curve through all of it, and back."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from kitgui.kernels.decorators import Floats, Ints, Steps
from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import Curve, Layout
from kitgui.planning.base.checkpoints import with_checkpoints
from kitgui.planning.paper.curves.factors import strand_stops
from kitgui.planning.paper.matrix import Labels, Matrix
from kitgui.routing.floor_map import map_of


def metres_along_curve(
    floor: Floor,
    curve: Curve,
    matrix: Matrix,
    labels: Labels,
    layout: Layout,
    checkpoint: Callable[[], object] = lambda: None,
) -> float:
    """For one kit, which makes a trip of its own to each cluster that it needs."""
    floor_map = map_of(floor)
    place = {bay: (s, k) for s, strand in enumerate(curve.strands) for k, bay in enumerate(strand)}
    bays: dict[int, dict[int, set[Cell]]] = {}  # by cluster and strand
    parts = zip(matrix.parts, labels.parts.tolist(), strict=True)
    for part, cluster in with_checkpoints(parts, checkpoint):
        for slot in layout[part]:
            cell = floor.bay_of(slot).cell
            bays.setdefault(cluster, {}).setdefault(place[cell][0], set()).add(cell)
    frequencies = matrix.frequencies(labels, adjusted=True)
    total = 0.0
    for cluster, strands in bays.items():
        checkpoint()
        stretches = [strand_stops(floor_map, _in_order(cells, place)) for cells in strands.values()]
        total += frequencies[cluster] * _trip(floor_map.steps, stretches)
    return float(total / matrix.uses.builds.sum() * floor.cell_m)


def least_metres(floor: Floor, matrix: Matrix, labels: Labels) -> float | None:
    """What no plan can beat for one kit.

    None unless the clusters are perfect, each has two parts or more, and each stop has one slot.
    """
    floor_map = map_of(floor)
    slots = matrix.slots(labels)
    present = slots > 0
    holds = (
        matrix.efficacy(labels) == 1
        and slots[present].min() >= 2
        and matrix.uses.part_slots.max() == 1
        and np.bincount(floor_map.slot_stop).max() == 1
    )
    if not holds:
        return None
    away = floor_map.steps[0, floor_map.slot_stop].astype(np.float64)
    total = lower_bound(matrix.frequencies(labels, adjusted=False)[present], slots[present], away)
    return total / float(matrix.uses.builds.sum()) * floor.cell_m


def lower_bound(frequencies: Floats, slots: Floats, away: Floats) -> float:
    """The most visited cluster starts and ends at the two nearest locations, and so on."""
    ends = np.sort(away)[: 2 * len(slots)].reshape(-1, 2).sum(axis=1)
    return float(np.sort(frequencies)[::-1] @ ends + frequencies @ (slots - 1))


def _in_order(cells: set[Cell], place: Mapping[Cell, tuple[int, int]]) -> list[Cell]:
    return sorted(cells, key=place.__getitem__)


def _trip(steps: Steps, stretches: Sequence[Ints]) -> int:
    """Each stretch is entered at its nearer end, which makes the U of a dual curve."""
    left = list(stretches)
    here = 0
    length = 0
    while left:
        ends = steps[here, [stretch[end] for stretch in left for end in (0, -1)]]
        index, backwards = divmod(int(ends.argmin()), 2)
        stops = left.pop(index)[:: -1 if backwards else 1]
        length += int(ends.min()) + int(steps[stops[:-1], stops[1:]].sum())
        here = int(stops[-1])
    return length + int(steps[here, 0])
