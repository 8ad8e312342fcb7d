"""The common pick area, filled after clustering."""

import numpy as np

from kitgui.kernels.decorators import Floats, Ints
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.planning.paper.matrix import Labels, Matrix, totals


def with_common_area(matrix: Matrix, labels: Labels, slots: int) -> Labels:
    """A part is worth the builds of the boards that come for it from other clusters."""
    if not slots:
        return labels
    outside = labels.boards[matrix.line_board] != labels.parts[matrix.line_part]
    values = totals(matrix.line_part, matrix.line_builds * outside, len(matrix.parts))
    parts = labels.parts.copy()
    parts[knapsack(matrix.uses.part_slots, values, slots)] = COMMON_CLUSTER
    return Labels(labels.boards, parts)


def knapsack(weights: Ints, values: Floats, room: int) -> list[int]:
    """The items of the greatest value in all that fit. Exact."""
    useful = np.flatnonzero((values > 0) & (weights <= room))
    useful = useful[np.argsort(-values[useful], kind="stable")]
    room = min(room, int(weights[useful].sum()))
    # Items of one slot are taken best first, so only the few wide ones need the table.
    narrow, wide = useful[weights[useful] == 1], useful[weights[useful] > 1]
    best = np.cumsum([0.0, *values[narrow]])[np.minimum(np.arange(room + 1), len(narrow))]
    takes = []
    for item in wide:
        weight = weights[item]
        with_item = best[:-weight] + values[item]
        takes.append(np.packbits(with_item > best[weight:], bitorder="little"))
        best[weight:] = np.maximum(best[weight:], with_item)
    chosen = []
    for item, take in zip(wide[::-1].tolist(), takes[::-1], strict=True):
        left = room - int(weights[item])
        if left >= 0 and take[left // 8] >> left % 8 & 1:
            chosen.append(item)
            room = left
    return sorted([*chosen, *narrow[:room].tolist()])
