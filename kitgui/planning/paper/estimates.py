"""The paper's estimates of a kit's travel. They assume an open floor with one reel to a cell."""

from dataclasses import dataclass

import numpy as np

from kitgui.kernels.decorators import Floats
from kitgui.model.floor import Floor
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.planning.paper.curves.factors import cells_per_bay
from kitgui.planning.paper.matrix import Labels, Matrix

G = 1.15  # Daganzo's constant, for rectilinear travel


@dataclass(frozen=True)
class Estimator:
    """The paper's formulas. Each gives a figure for each board; travel is in metres."""

    parts: Floats  # of each board
    cells: float  # of the floor
    cell_m: float  # the paper's d, from one location to the next

    def random(self) -> Floats:
        return G * self.cell_m * np.sqrt(self.cells * (self.parts + 1))

    def clustered(self, extra_clusters: Floats | float) -> Floats:
        return self.cell_m * (self.parts + G * np.sqrt(self.cells * (extra_clusters + 2)))

    def with_common_area(self, extra_clusters: Floats, in_common: Floats, slots: float) -> Floats:
        inside = G * np.sqrt(slots * in_common) - in_common
        return self.clustered(extra_clusters) + self.cell_m * inside

    def break_even(self) -> Floats:
        """Clusters beat random storage with fewer extra clusters than this."""
        lead: Floats = np.sqrt(self.parts + 1) - self.parts / (G * np.sqrt(self.cells))
        lead[lead < 0] = 0  # so many parts that random storage always wins
        return lead * lead - 2

    def of_clusters(self, matrix: Matrix, labels: Labels) -> Floats:
        """With the common area that the labels have, if any."""
        return self.with_common_area(
            matrix.extra_clusters(labels),
            matrix.common_parts(labels),
            matrix.slots(labels)[COMMON_CLUSTER],
        )


def estimator_of(matrix: Matrix, floor: Floor) -> Estimator:
    parts = np.diff(matrix.uses.board_start).astype(np.float64)
    # The I/O point is the way in, not part of the area.
    cells = max(1, floor.rows * floor.columns - len(floor.walls) - 1)
    width = cells_per_bay(floor)
    return Estimator(parts, cells / width**2, floor.cell_m * width)
