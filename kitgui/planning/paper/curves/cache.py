"""Every named curve of one floor, each made when it is first wanted."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from kitgui.model.floor import Bay, Facing, Floor
from kitgui.model.plan import Curve
from kitgui.planning.paper.choices import CURVES, SHAPES, dual_name
from kitgui.planning.paper.curves import patterns
from kitgui.planning.paper.curves.paths import Path, Paths
from kitgui.planning.paper.curves.searched import searched_paths
from kitgui.planning.paper.curves.sites import (
    Track,
    dual_sites,
    dual_track,
    single_track,
    stop_sites,
)
from kitgui.routing.floor_map import map_of

_PATTERNS = {
    "square-in-time": patterns.square_in_time,
    "diagonal": patterns.diagonal,
    "Hilbert": patterns.hilbert,
}
_SHAPE_OF_DUAL = {dual_name(shape): shape for shape in SHAPES}


def curves_of(floor: Floor) -> list[Curve]:
    """Raises InputError for a floor that cannot be walked."""
    return [curve_cache(floor).curve(name) for name in CURVES]


class CurveCache:
    """The curves of one floor. Any thread may use it: at worst two make the same curve."""

    def __init__(self, floor: Floor) -> None:
        self._map = floor_map = map_of(floor)
        self._bays = [bay for _, bay in floor.bay_at.values()]
        self._single = Paths(floor_map.steps, stop_sites(floor_map, self._bays))
        sites, self._odd_bays = dual_sites(floor_map)
        self._dual = Paths(floor_map.steps, sites)
        self._made: dict[str, tuple[tuple[Track, ...], int]] = {}

    def curve(self, name: str) -> Curve:
        return Curve(name, tuple(strand for track in self.tracks(name) for strand in track.strands))

    def tracks(self, name: str) -> tuple[Track, ...]:
        if name not in self._made:
            for _ in self.making(name):
                pass
        return self._made[name][0]

    def making(self, name: str) -> Iterator[None]:
        """Make the curve slice by slice.

        A curve that is ready yields as often, so that a search with an iteration budget does not
        depend on what ran before it.
        """
        if name in self._made:
            yield from [None] * self._made[name][1]
            return
        is_dual = name in _SHAPE_OF_DUAL
        shape, paths = (_SHAPE_OF_DUAL[name], self._dual) if is_dual else (name, self._single)
        found, slices = [], 0
        if shape == "searched" and paths.sites:
            starts = [paths.serpentine(), *map(paths.patterned, _PATTERNS.values())]
            for path in searched_paths(paths, paths.best(starts)):
                found, slices = [path], slices + 1
                yield
        elif paths.sites:
            found = _paths(paths, shape)
        track = dual_track if is_dual else single_track
        tracks = [track([paths.sites[index] for index in path]) for path in found]
        if is_dual:
            tracks += self._racks(self._odd_bays)
        elif shape == "parallel":
            tracks = self._racks(self._bays)
        self._made[name] = tuple(tracks), slices

    def _racks(self, bays: Sequence[Bay]) -> list[Track]:
        """A track for each rack face, and each row or column of open floor."""
        tracks = []
        for facing in Facing:
            if sites := stop_sites(self._map, (bay for bay in bays if bay.facing is facing)):
                lines = Paths(self._map.steps, sites).parallel()
                tracks += [single_track([sites[index] for index in line]) for line in lines]
        return tracks


@lru_cache(maxsize=2)
def curve_cache(floor: Floor) -> CurveCache:
    return CurveCache(floor)


def _paths(paths: Paths, shape: str) -> list[Path]:
    if shape in _PATTERNS:
        return [paths.patterned(_PATTERNS[shape])]
    if shape == "serpentine":
        return [paths.serpentine()]
    if shape == "parallel":
        return paths.parallel()
    loop = paths.moore()
    half = len(loop) // 2
    return [loop[:half], loop[half:][::-1]] if shape == "Moore halves" and half else [loop]
