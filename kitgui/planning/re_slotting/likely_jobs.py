"""The jobs that the builds lead one to expect."""

import heapq

from kitgui.model.demand import Board, Demand

_GOLDEN = 0.618034  # spreads the boards' first turns evenly


def likely_boards(demand: Demand, count: int) -> list[Board]:
    """Each board comes round at even intervals, as often as its builds say."""
    boards = sorted((kit for kit in demand.kits if kit.builds > 0), key=lambda kit: -kit.builds)
    turns = [((0.5 + k * _GOLDEN) % 1 / board.builds, k) for k, board in enumerate(boards)]
    heapq.heapify(turns)
    found: list[Board] = []
    while turns and len(found) < count:
        time, index = turns[0]
        found.append(boards[index])
        heapq.heapreplace(turns, (time + 1 / boards[index].builds, index))
    return found
