"""How far a curve is from the straight rack on which COI order is optimal."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from statistics import mode

import numpy as np

from kitgui.kernels.decorators import Ints, Steps
from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import Curve
from kitgui.routing.floor_map import FloorMap, map_of


@dataclass(frozen=True)
class Factors:
    """The paper's μ, σ, g and λ, in bay widths. The defaults are the ideal."""

    mu: float = 1.0
    sigma: float = 0.0
    lambda_: float = 0.0
    g: float = 1.0
    stops: int = 1

    @property
    def flaw(self) -> float:
        """The three distances from the ideal in one figure, λ as a share of the mean distance."""
        return self.mu - 1 + self.sigma + self.lambda_ / (self.g * (self.stops + 1) / 2)


@dataclass(frozen=True)
class CurveFactors:
    """The factors of each strand of a curve, and of the whole."""

    strands: tuple[Factors, ...]
    overall: Factors  # the strands' mean, weighted by their stops


def curve_factors(floor: Floor, curve: Curve) -> CurveFactors:
    floor_map = map_of(floor)
    unit = cells_per_bay(floor)
    strands = [
        strand_factors(floor_map.steps, strand_stops(floor_map, bays), unit)
        for bays in curve.strands
    ]
    stops = [strand.stops for strand in strands]
    means = np.average([astuple(strand)[:-1] for strand in strands], axis=0, weights=stops)
    mu, sigma, lambda_, g = means.tolist()
    return CurveFactors(tuple(strands), Factors(mu, sigma, lambda_, g, sum(stops)))


def cells_per_bay(floor: Floor) -> int:
    """The paper's unit of length is the usual width of a bay, however finely a room is drawn."""
    return mode([rack.bay_width for rack in floor.racks] or [1])


def strand_stops(floor_map: FloorMap, bays: Sequence[Cell]) -> Ints:
    """Consecutive bays with one stop count once."""
    bay_at, index = floor_map.floor.bay_at, floor_map.stop_index
    stops = np.array([index[bay_at[cell][1].stop] for cell in bays], dtype=np.int32)
    return np.compress(np.diff(stops, prepend=-1) != 0, stops)


def strand_factors(steps: Steps, stops: Ints, unit: int = 1) -> Factors:
    if len(stops) == 1:
        return Factors()
    gaps = steps[stops[:-1], stops[1:]] / unit
    away = (steps[0, stops] - float(steps[0, stops].min())) / unit + 1
    places = np.arange(1, len(stops) + 1)
    g = float(away.sum() / places.sum())
    mu = float(gaps.mean())
    return Factors(
        mu, float(gaps.std()) / mu, float(np.abs(away - g * places).mean()), g, len(stops)
    )
