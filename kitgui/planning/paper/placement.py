"""From clusters and a curve to a slot for every part."""

from contextlib import suppress

import numpy as np

from kitgui.kernels.decorators import Flags, Floats, Ints
from kitgui.model.errors import InputError
from kitgui.model.floor import Cell
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.model.settings import Allocation, PaperSettings
from kitgui.planning.base.baselines import fill, popularity_assignment, slots_by_distance
from kitgui.planning.base.problem import NOWHERE, Problem, starts_of
from kitgui.planning.paper.allocation import equal_zones, matched_curves
from kitgui.planning.paper.clustering import coi_order
from kitgui.planning.paper.curves.cache import curve_cache
from kitgui.planning.paper.laying import ClusterOrder, TrackSlots, lay
from kitgui.planning.paper.matrix import Labels, Matrix, totals

RETRIES = 3  # with the wide parts that found no room placed first


class Placer:
    """Lays clusters along a curve. Any thread may use it.

    Each storage class has the curve to itself, through its own racks.
    """

    def __init__(self, problem: Problem, matrix: Matrix, settings: PaperSettings) -> None:
        self.problem = problem
        self.matrix = matrix
        self.settings = settings
        self.curves = curve_cache(problem.floor)
        self._near_slots = slots_by_distance(problem)
        self._track_slots: dict[str, dict[int, TrackSlots]] = {}
        self._bay_slots: dict[Cell, list[int]] = {cell: [] for cell in problem.floor.bay_at}
        for index, slot in enumerate(problem.floor.slots):
            self._bay_slots[problem.floor.bay_of(slot).cell].append(index)
        # Within a cluster the most picked come first, so that visitors need not go far in.
        picks = problem.picks[matrix.items]
        self._part_order = matrix.items[np.lexsort((matrix.twins, -picks))]

    def place(self, labels: Labels, curve: str, frequencies: Floats | None = None) -> Ints:
        """An assignment. Other `frequencies` than the clusters' own give another order."""
        problem = self.problem
        far_slots = self._near_slots[::-1].copy()
        if frequencies is None:
            frequencies = self.matrix.frequencies(labels, self.settings.adjusted_coi)
        with suppress(InputError):
            fixed = problem.pinned
            for _ in range(RETRIES):
                assignment = self._laid(labels, curve, frequencies, fixed)
                left = np.flatnonzero(assignment == NOWHERE).astype(np.int32)
                with suppress(InputError):
                    return fill(problem, left, far_slots, assignment) if len(left) else assignment
                fixed = fill(problem, left[problem.uses.part_slots[left] > 1], far_slots, fixed)
        # With the wide parts where they are known to fit, all others find a slot.
        fixed = np.where(
            problem.uses.part_slots > 1, popularity_assignment(problem), problem.pinned
        )
        assignment = self._laid(labels, curve, frequencies, fixed)
        left = np.flatnonzero(assignment == NOWHERE).astype(np.int32)
        return fill(problem, left, far_slots, assignment)

    def _laid(self, labels: Labels, curve: str, frequencies: Floats, fixed: Ints) -> Ints:
        problem, parts = self.problem, self._part_order
        cluster_of = np.full(len(problem.pinned), NOWHERE, dtype=np.int32)
        cluster_of[self.matrix.items] = labels.parts
        common = parts[cluster_of[parts] == COMMON_CLUSTER]
        assignment = fill(problem, common, self._near_slots, fixed) if len(common) else fixed.copy()
        taken = problem.taken_slots(assignment)
        parts = parts[assignment[parts] == NOWHERE]
        for kind, track_slots in self._track_slots_of(curve).items():
            if len(own := parts[problem.part_class[parts] == kind]):
                sequence = self._cluster_order(
                    own, cluster_of[own], frequencies, track_slots, taken
                )
                lay(track_slots, sequence, track_slots.starts[:-1].copy(), taken, assignment)
        return assignment

    def _cluster_order(
        self,
        parts: Ints,
        clusters: Ints,
        frequencies: Floats,
        track_slots: TrackSlots,
        taken: Flags,
    ) -> ClusterOrder:
        widths = self.problem.uses.part_slots
        present, members, counts = np.unique(clusters, return_inverse=True, return_counts=True)
        room = slots = totals(members, widths[parts], len(present))
        frequencies = frequencies[present]
        tracks = np.full(len(present), NOWHERE, dtype=np.int32)
        if self.settings.allocation is Allocation.EQUAL_ZONES:
            room = equal_zones(slots, int((~taken[track_slots.slots]).sum()))
        elif self.settings.allocation is Allocation.MATCHING:
            stops = track_slots.slot_stop[track_slots.slots]
            slots_per_cell = len(stops) / (1 + np.count_nonzero(np.diff(stops)))
            offsets = track_slots.steps[0, stops[track_slots.starts[:-1]]].astype(np.float64)
            tracks = matched_curves(slots / slots_per_cell, offsets)
            frequencies = np.ones(len(present))
        order = coi_order(room, frequencies)
        return ClusterOrder(
            parts[np.argsort(np.argsort(order)[members], kind="stable")],
            starts_of(counts[order].tolist()),
            tracks[order],
            (room - slots)[order].astype(np.int32),
            widths,
        )

    def _track_slots_of(self, curve: str) -> dict[int, TrackSlots]:
        if curve not in self._track_slots:
            floor_map, slot_class = self.problem.map, self.problem.slot_class
            tracks = [
                np.array([s for bay in track.bays for s in self._bay_slots[bay]], dtype=np.int32)
                for track in self.curves.tracks(curve)
            ]
            by_class = {}
            for kind in np.unique(slot_class).tolist():
                own = [found for track in tracks if len(found := track[slot_class[track] == kind])]
                by_class[kind] = TrackSlots(
                    np.concatenate(own),
                    starts_of(map(len, own)),
                    floor_map.slot_stop,
                    floor_map.slot_room,
                    floor_map.steps,
                )
            self._track_slots[curve] = by_class
        return self._track_slots[curve]
