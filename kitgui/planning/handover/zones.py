"""The zones of a floor map."""

from collections import defaultdict

from kitgui.model.floor import Cell
from kitgui.model.paperwork import Zone
from kitgui.model.plan import COMMON_CLUSTER, Layout
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.planning.zones.families import family_zones

# The share of all picks at which a zone ends, its name and its heat.
_SPEEDS = ((0.5, "Fast", 0.8), (0.8, "Medium", 0.42), (float("inf"), "Slow", 0.08))


def picks_by_bay(scenario: Scenario, layout: Layout) -> dict[Cell, float]:
    """In a period. The layout must be on the floor."""
    picks: dict[Cell, float] = defaultdict(float)
    for part, count in scenario.picked.picks.items():
        if count and part in layout:
            picks[scenario.floor.bay_of(layout[part][0]).cell] += count
    return dict(picks)


def zones_by_picks(scenario: Scenario, layout: Layout) -> tuple[Zone, ...]:
    picks = picks_by_bay(scenario, layout)
    total, reached = sum(picks.values()), 0.0
    bays: dict[str, list[Cell]] = defaultdict(list)
    for cell in sorted(picks, key=lambda cell: (-picks[cell], cell)):
        bays[next(name for end, name, _ in _SPEEDS if reached < end * total)].append(cell)
        reached += picks[cell]
    return tuple(
        Zone(
            name,
            f"{counted(len(cells), 'bay')}, {sum(picks[c] for c in cells) / total:.0%} of picks",
            tuple(cells),
            heat=heat,
        )
        for _, name, heat in _SPEEDS
        if (cells := bays[name])
    )


def zones_by_family(scenario: Scenario, layout: Layout) -> tuple[Zone, ...]:
    """As the Plan tab shows them."""
    found = family_zones(scenario, layout)
    zones = [Zone(str(zone.number), zone.name, zone.bays, zone.number) for zone in found.zones]
    if found.shared_bays:
        zones.append(Zone("S", "Shared by several families", found.shared_bays, COMMON_CLUSTER))
    return tuple(zones)
