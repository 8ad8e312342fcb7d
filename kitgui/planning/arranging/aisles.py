# mypy: disable-error-code="assignment, arg-type, call-overload, return-value, operator, index"
# (numba's integers are numpy's, which mypy will not take for int.)
"""Whether a cart reaches every rack, and how far apart the stops are.

An aisle is k cells wide if a square of k by k cells can be pushed along it. A square goes by the
cell at its top left.
"""

import numpy as np

from kitgui.kernels.decorators import Flags, Ints, bare_kernel, inline_kernel, inner_kernel
from kitgui.planning.arranging.arrays import FAR, Aisles, Walks


@bare_kernel
def push_squares(aisles: Aisles, is_open: Flags, work: Ints) -> bool:
    """Write the widest square that reaches each cell to `work[0]`. True if all are reached."""
    reached, clear, queue, width = work[0], work[1], work[2], aisles.width
    open_cells = tail = 0
    for cell in range(len(is_open) - 1, -1, -1):
        reached[cell] = clear[cell] = 0
        if is_open[cell]:
            clear[cell] = 1 + min(clear[cell + 1], clear[cell + width], clear[cell + width + 1])
            open_cells += 1
    for level in aisles.levels:
        for up in range(level):
            for back in range(level):
                cell = aisles.entry - up * width - back
                if cell >= 0 and clear[cell] >= level and not reached[cell]:
                    reached[cell], queue[tail] = level, cell
                    tail += 1
        head = 0
        while head < tail:
            for step in (-width, 1, width, -1):
                cell = queue[head] + step
                if clear[cell] >= level and not reached[cell]:
                    reached[cell], queue[tail] = level, cell
                    tail += 1
            head += 1
    return tail == open_cells


@inline_kernel
def has_aisle(reached: Ints, width: int, cell: int, level: int) -> bool:
    for up in range(level):
        for back in range(level):
            corner = cell - up * width - back
            if corner >= 0 and reached[corner] >= level:
                return True
    return level == 0


@inner_kernel
def measure_distances(walks: Walks, is_open: Flags, width: int, stop_cells: Ints) -> None:
    """From every stop to every cell.

    Sweeps carry the distances of all stops along together, which the processor does many at a time.
    """
    distances, column_at = walks.distances, walks.column_at
    for cell in range(len(is_open)):
        column_at[cell] = -1
        row = distances[cell]
        for column in range(len(row)):
            row[column] = FAR
    for stop in range(len(stop_cells)):
        if column_at[stop_cells[stop]] < 0:
            column_at[stop_cells[stop]] = stop
            distances[stop_cells[stop], stop] = 0
    sweeps, shortened = 0, 1
    while shortened or sweeps < 2:
        way = 1 - 2 * (sweeps % 2)
        shortened = np.int16(0)
        for index in range(len(is_open)):
            cell = index if way > 0 else len(is_open) - 1 - index
            if is_open[cell]:
                here, beside = distances[cell], distances[cell - way]
                behind = distances[cell - way * width]
                changes = np.int16(0)
                for column in range(len(here)):
                    least = min(here[column], np.int16(min(beside[column], behind[column]) + 1))
                    changes = np.int16(changes | (least ^ here[column]))
                    here[column] = least
                shortened |= changes
        sweeps += 1
