"""The colours, the tags and the key that a picture of a layout gives the floor."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtGui import QColor

from kitgui.model.floor import Cell, Floor
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.planning.zones.families import OWN_SHARE, neighbouring_bays
from kitgui.ui.canvas import IDLE_STOCK, Label, Theme, cluster_colour, heat_colours, zone_label
from kitgui.ui.canvas.legend import Entry
from kitgui.ui.racks.picture import Colouring, LayoutPicture

_MOST_LABELS = 40
_SMALLEST_PATCH = 0.015  # of all bays, for a further patch of a zone to get its number
_TINTS = 8
_PALEST = 0.2


class FloorColours(NamedTuple):
    """What to put on a canvas and in its legend."""

    bays: dict[Cell, QColor]
    labels: Sequence[Label]
    key: Sequence[Entry]


def floor_colours(picture: LayoutPicture, theme: Theme) -> FloorColours:
    subject = picture.subject
    if not subject.layout:
        return FloorColours({}, (), [("bay", "Bay"), ("wall", "Wall")])
    if picture.colouring is Colouring.CLUSTER:
        bays, labels, key = _by_zone(picture, theme)
    elif picture.colouring is Colouring.PAPER:
        bays, labels, key = _by_cluster(picture)
    else:
        bays, labels, key = _by_heat(picture)
    if idle := [cell for cell, picks in picture.picks.items() if not picks and cell not in bays]:
        bays |= dict.fromkeys(idle, IDLE_STOCK)
        key = [*key, (IDLE_STOCK, "Stock that is not picked")]
    if picture.colouring is Colouring.TRAFFIC or len(bays) == len(subject.scenario.floor.bay_at):
        return FloorColours(bays, labels, key)
    return FloorColours(bays, labels, [*key, ("bay", "Empty")])


@lru_cache(maxsize=4096)
def tint(colour: int, ground: int, strength: float) -> QColor:
    pairs = zip(colour.to_bytes(4)[1:], ground.to_bytes(4)[1:], strict=True)
    red, green, blue = (round(other + strength * (own - other)) for own, other in pairs)
    return QColor(red, green, blue)


def _by_zone(picture: LayoutPicture, theme: Theme) -> FloorColours:
    zoning = picture.zoning
    shared = cluster_colour(COMMON_CLUSTER)
    if picture.subject.forming:
        # Zones that are still forming are pale, and grow stronger as their bays fill.
        bays = {}
        for cell, number in zoning.leading.items():
            formed = round(min(1.0, zoning.shares[cell] / (2 * OWN_SHARE)) ** 2 * _TINTS) / _TINTS
            colour = cluster_colour(number).rgb()
            bays[cell] = tint(colour, theme.aisle.rgb(), _PALEST + (1 - _PALEST) * formed)
        pale = tint(cluster_colour(2).rgb(), theme.aisle.rgb(), 2 * _PALEST)
        return FloorColours(bays, (), [(pale, "Pale: still mixed")])
    bays = dict.fromkeys(zoning.shared_bays, shared)
    for zone in zoning.zones:
        bays |= dict.fromkeys(zone.bays, cluster_colour(zone.number))
    floor = picture.subject.scenario.floor
    patches = [
        (rank > 0, -len(patch), zone_label(patch, str(zone.number)))
        for zone in zoning.zones
        for rank, patch in enumerate(_patches(floor, zone.bays))
        if rank == 0 or len(patch) >= _SMALLEST_PATCH * len(floor.bay_at)
    ]
    labels = [label for *_, label in sorted(patches, key=lambda patch: patch[:2])][:_MOST_LABELS]
    return FloorColours(bays, labels, [(shared, "Shared by families")] * bool(zoning.shared_bays))


def _patches(floor: Floor, bays: Sequence[Cell]) -> list[list[Cell]]:
    """The bays of a zone that touch or face each other, the largest group first."""
    patch_of = {cell: [cell] for cell in bays}
    for cell, other in neighbouring_bays(floor, bays):
        patch, joined = sorted((patch_of[cell], patch_of[other]), key=len, reverse=True)
        if patch is not joined:
            patch += joined
            patch_of.update(dict.fromkeys(joined, patch))
    return sorted({patch[0]: patch for patch in patch_of.values()}.values(), key=len, reverse=True)


def _by_cluster(picture: LayoutPicture) -> FloorColours:
    clusters: dict[int, list[Cell]] = defaultdict(list)
    for cell, cluster in picture.clusters.items():
        clusters[cluster].append(cell)
    largest = sorted(clusters.items(), key=lambda cluster: -len(cluster[1]))[:_MOST_LABELS]
    key = [(cluster_colour(1), "Clusters: reels that are picked together")]
    if COMMON_CLUSTER in clusters:
        key.append((cluster_colour(COMMON_CLUSTER), "Common pick area"))
    return FloorColours(
        {cell: cluster_colour(cluster) for cell, cluster in picture.clusters.items()},
        [zone_label(cells, str(cluster or "Common")) for cluster, cells in largest],
        key,
    )


def _by_heat(picture: LayoutPicture) -> FloorColours:
    by_picks = picture.colouring is Colouring.PICKS
    picked = {cell: picks for cell, picks in picture.picks.items() if picks}
    most = max((picked if by_picks else picture.passes).values(), default=0.0)
    period = picture.subject.scenario.settings.labour.period
    title = f"{'Picks' if by_picks else 'Passes'} a {period}"
    scale = [("", f"{title}:  0"), ("heat", f"{most:,.0f}")]
    return FloorColours(heat_colours(picked) if by_picks else {}, (), scale)
