"""One line's jobs as arrays for the kernels."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from kitgui.kernels.decorators import Flags, Ints, bare_kernel
from kitgui.model.jobs.keeping import KeepRules

Bits = NDArray[np.uint64]


class KitArrays(NamedTuple):
    """Jobs count from 1. Job 0 stands for the reels that are out, and an empty one comes last."""

    needs: Bits  # for each job, a bit set of the parts that could stay out
    word_widths: Ints  # the reels of one word of a bit set are equally wide
    rooms: Ints  # for each job: the room for other reels while it runs
    shared: Ints  # for two jobs: the parts that both need


class FreePlaces(NamedTuple):
    """The places in the order whose jobs may be exchanged, day after day."""

    places: Ints
    day_starts: Ints  # for each of them, the range of its day in `places`
    day_ends: Ints
    unbroken: Flags  # no fixed job stands between those of its day


@intrinsic  # type: ignore[untyped-decorator]
def count_bits(typing_context: Any, word: Any) -> Any:
    """For kernels: the processor's own instruction."""
    from numba import int64

    return int64(word), lambda context, builder, signature, values: builder.ctpop(values[0])


def kit_arrays(kits: Sequence[Sequence[str]], rules: KeepRules) -> KitArrays:
    rows = [sorted(rules.out), *kits, ()]
    uses = Counter(part for row in rows for part in row if part not in rules.always_back)
    reused = sorted((part for part, count in uses.items() if count > 1), key=rules.width)
    bit_of: dict[str, int] = {}
    word_widths: list[int] = []
    for width, group in groupby(reused, rules.width):
        parts = list(group)
        bit_of.update((part, bit) for bit, part in enumerate(parts, 64 * len(word_widths)))
        word_widths += [width] * -(-len(parts) // 64)
    flags = np.zeros((len(rows), 64 * len(word_widths)), np.bool_)
    for job, row in enumerate(rows):
        flags[job, [bit_of[part] for part in row if part in bit_of]] = True
    needs = np.packbits(flags, axis=1).view(np.uint64).copy()
    shared = np.zeros((len(rows), len(rows)), np.int32)
    count_shared(needs, shared)
    rooms = np.array([0, *map(rules.spare_room, kits), 0], np.int32)
    return KitArrays(needs, np.array(word_widths, np.int32), rooms, shared)


def free_places(days: Sequence[str], fixed: Sequence[bool]) -> FreePlaces:
    places: list[int] = []
    starts: list[int] = []
    ends: list[int] = []
    unbroken: list[bool] = []
    for _, jobs in groupby(range(len(days)), days.__getitem__):
        free = [job + 1 for job in jobs if not fixed[job]]
        if len(free) > 1:
            starts += [len(places)] * len(free)
            places += free
            ends += [len(places)] * len(free)
            unbroken += [free[-1] - free[0] < len(free)] * len(free)
    return FreePlaces(
        np.array(places, np.int32),
        np.array(starts, np.int32),
        np.array(ends, np.int32),
        np.array(unbroken, np.bool_),
    )


@bare_kernel
def count_shared(needs: Bits, shared: Ints) -> None:
    for one in range(len(needs)):
        for other in range(len(needs)):
            for word in range(needs.shape[1]):
                shared[one, other] += count_bits(needs[one, word] & needs[other, word])
