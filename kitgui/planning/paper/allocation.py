"""Which cluster goes where, and when: the rules of the paper's section 3, in slots."""

import numpy as np

from kitgui.kernels.decorators import Floats, Ints


def matched_curves(lengths: Floats, offsets: Floats) -> Ints:
    """Theorem 2: the best curve for each cluster, if all are visited equally often.

    It is the least-weight matching of clusters to places, the k-th from last on a curve costing
    k lengths and the offset. On its curve a cluster then stands after the shorter ones.
    """
    # A place is never needed once as many places as clusters are both nearer and nearer the end.
    places = sorted(
        (from_last, curve)
        for rank, curve in enumerate(np.argsort(offsets, kind="stable").tolist(), 1)
        for from_last in range(1, len(lengths) // rank + 1)
    )
    from_last, curves = np.array(places, dtype=np.int32).T
    # A longer cluster never stands farther from the end, so the matching keeps both in order and
    # a table finds it, far sooner than a general solver does.
    longest_first = np.argsort(-lengths, kind="stable").tolist()
    costs = []
    before = np.zeros(len(places))
    for cluster in longest_first:
        costs.append(before + lengths[cluster] * from_last + offsets[curves])
        before = np.concatenate([[np.inf], np.minimum.accumulate(costs[-1])[:-1]])
    matched = np.empty(len(lengths), dtype=np.int32)
    place = len(places)
    for cluster, cost in zip(longest_first[::-1], costs[::-1], strict=True):
        place = int(cost[:place].argmin())
        matched[cluster] = curves[place]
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
