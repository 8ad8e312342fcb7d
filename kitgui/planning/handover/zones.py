"""The zones of a floor map."""

from collections import Counter, defaultdict

from kitgui.model.floor import Cell
from kitgui.model.paperwork import Zone
from kitgui.model.plan import COMMON_CLUSTER, Clustering, Layout
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of

# The share of all picks at which a zone ends, its name and its heat.
_SPEEDS = ((0.5, "Fast", 0.8), (0.8, "Medium", 0.42), (float("inf"), "Slow", 0.08))


def picks_by_bay(scenario: Scenario, layout: Layout) -> dict[Cell, float]:
    """In a period. The layout must be on the floor."""
    picks: dict[Cell, float] = defaultdict(float)
    for part, count in scenario.demand.picks.items():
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


def zones_by_cluster(scenario: Scenario, layout: Layout, found: Clustering) -> tuple[Zone, ...]:
    """A bay belongs to the cluster that has most of its slots."""
    shares: dict[Cell, Counter[int]] = defaultdict(Counter)
    for part, cluster in found.parts.items():
        for slot in layout.get(part, ()):
            shares[scenario.floor.bay_of(slot).cell][cluster] += 1
    bays: dict[int, list[Cell]] = defaultdict(list)
    for cell, share in shares.items():
        bays[share.most_common(1)[0][0]].append(cell)
    boards: dict[int | None, list[str]] = defaultdict(list)
    for board in sorted(scenario.demand.boards, key=lambda board: -board.builds):
        boards[found.boards.get(board.name)].append(board.name)
    return tuple(
        Zone("C", "Common pick area", tuple(bays[cluster]), cluster)
        if cluster == COMMON_CLUSTER
        else Zone(
            str(cluster),
            some_of(boards[cluster], 1) or "Parts of several boards",
            tuple(bays[cluster]),
            cluster,
        )
        for cluster in sorted(bays)
    )
