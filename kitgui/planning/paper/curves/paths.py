"""Orders in which to pass the sites of any floor."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, product

import numpy as np

from kitgui.kernels.decorators import Ints, Steps
from kitgui.planning.paper.curves.factors import strand_factors
from kitgui.planning.paper.curves.patterns import Point, moore
from kitgui.planning.paper.curves.sites import Site

Path = list[int]  # indices into the sites


class Paths:
    """Makes the orders in which a curve can pass a floor's sites."""

    def __init__(self, steps: Steps, sites: Sequence[Site]) -> None:
        self.steps = steps
        self.sites = sites
        self.stops: Ints = np.array([site.stop for site in sites], dtype=np.int32)
        self.away = steps[0, self.stops].astype(np.int32)

    def best(self, paths: Iterable[Path]) -> Path:
        """The nearest the ideal, of paths that should also start near the I/O point."""

        def fault(path: Path) -> float:
            late_start = (self.away[path[0]] - self.away.min()) / (self.away.mean() + 1)
            flaw = strand_factors(self.steps, self.stops[path]).flaw
            return round(float(flaw + late_start), 9)

        return min(paths, key=fault)

    def patterned(self, pattern: Callable[[int, int], list[Point]]) -> Path:
        return self.best(self._turned(pattern))

    def moore(self) -> Path:
        """The loop is opened at the I/O point."""

        def opened(loop: Path) -> Path:
            start = int(self.away[loop].argmin())
            return loop[start:] + loop[:start]

        return self.best(opened(loop[::way]) for loop in self._turned(moore) for way in (1, -1))

    def serpentine(self) -> Path:
        """From the end of each line on to the nearest end of another."""
        paths = []
        for upright in (False, True):
            lines = self._lines(upright)
            ends = np.array([line[end] for line in lines for end in (0, -1)])
            cells = np.array([self.sites[end].cell for end in ends])
            corners = [int((cells @ way).argmin()) for way in product((1, -1), repeat=2)]
            for start in dict.fromkeys([int(self.away[ends].argmin()), *corners]):
                paths.append(self._chained(lines, self.stops[ends], start))
        return self.best(paths)

    def parallel(self) -> list[Path]:
        """Every line, from its point nearest the I/O point outwards."""
        lines = min((self._lines(upright) for upright in (False, True)), key=len)
        paths = []
        for line in lines:
            nearest = int(self.away[line].argmin())
            if nearest == len(line) - 1:
                paths.append(line[::-1])
            else:
                paths += filter(None, (line[nearest:], line[:nearest][::-1]))
        return sorted(paths, key=lambda path: int(self.away[path[0]]))

    def _turned(self, pattern: Callable[[int, int], list[Point]]) -> Iterator[Path]:
        """The pattern in all eight positions, over the rows and columns that have a site."""
        cells = np.array([site.cell for site in self.sites])
        rows, columns = (np.unique(cells[:, axis], return_inverse=True)[1] for axis in (0, 1))
        for first, second in ((rows, columns), (columns, rows)):
            rank = np.empty((first.max() + 1, second.max() + 1), dtype=np.int32)
            rank[tuple(np.array(pattern(*rank.shape)).T)] = np.arange(rank.size)
            for down, right in product((1, -1), repeat=2):
                yield np.argsort(rank[::down, ::right][first, second], kind="stable").tolist()

    def _lines(self, open_upright: bool) -> list[Path]:
        """The aisles, and the rows or columns of open floor, cut where something is in the way."""

        def place(index: int) -> tuple[bool, int, int]:
            site = self.sites[index]
            upright = open_upright if site.upright is None else site.upright
            return (upright, *(site.cell[::-1] if upright else site.cell))

        lines: list[Path] = []
        in_order = sorted((place(index), index) for index in range(len(self.sites)))
        for _, members in groupby(in_order, key=lambda member: member[0][:2]):
            lines.append([])
            for _, index in members:
                if lines[-1] and self._is_detour(lines[-1][-1], index):
                    lines.append([])
                lines[-1].append(index)
        return lines

    def _is_detour(self, a: int, b: int) -> bool:
        (row, column), (other_row, other_column) = self.sites[a].cell, self.sites[b].cell
        straight = abs(row - other_row) + abs(column - other_column)
        # Two more steps go round a single column.
        return bool(self.steps[self.stops[a], self.stops[b]] > straight + 2)

    def _chained(self, lines: list[Path], end_stops: Ints, end: int) -> Path:
        path: Path = []
        done = np.zeros(len(end_stops))
        for _ in lines:
            path += lines[end // 2][:: -1 if end % 2 else 1]
            done[[end, end ^ 1]] = np.inf
            end = int((self.steps[self.stops[path[-1]], end_stops] + done).argmin())
        return path
