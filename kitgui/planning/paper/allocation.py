"""Which cluster goes where, and when: the rules of the paper's section 3, in slots."""

import numpy as np

from kitgui.routing.compiled import Floats, Ints


def matched_curves(lengths: Floats, offsets: Floats) -> Ints:
    """Theorem 2: the best curve for each cluster, if all are visited equally often.

    On its curve a cluster then stands after the shorter ones.
    """
    from scipy.optimize import linear_sum_assignment  # slow to import

    # A place is never needed once as many places as clusters are both nearer and nearer the end.
    places = [
        (from_last, curve)
        for rank, curve in enumerate(np.argsort(offsets, kind="stable").tolist(), 1)
        for from_last in range(1, len(lengths) // rank + 1)
    ]
    from_last, curves = np.array(places, dtype=np.int32).T
    _, chosen = linear_sum_assignment(np.outer(lengths, from_last) + offsets[curves])
    matched: Ints = curves[chosen]
    return matched


def equal_zones(slots: Floats, room: int) -> Floats:
    """Theorem 3: each cluster's slots with its spare room.

    A zone holds the largest cluster. Where the floor lacks room for that, zones are as large as
    fits, and a cluster that outgrows one takes several.
    """
    for zone in range(int(slots.max()), 1, -1):
        padded: Floats = np.ceil(slots / zone) * zone
        if padded.sum() <= room:
            return padded
    return slots
