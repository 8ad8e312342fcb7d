"""The best assignment that a search has met."""

from collections.abc import Callable

from kitgui.planning.refine.chain import Chain


class Incumbent:
    """Its `assignment` is the same array until there is a better one."""

    def __init__(self, first: Chain) -> None:
        self._keep(first, first.cost())
        self.first_cost = self.cost

    def offer(self, chain: Chain) -> None:
        """A chain on the finest level."""
        if (cost := chain.cost()) < self.cost - 1e-9:
            self._keep(chain, cost)

    def _keep(self, chain: Chain, cost: float) -> None:
        self.cost: float = cost
        self.kitting = chain.kitting()
        self.assignment = chain.assignment.copy()


# Called between slices with the best so far, and with a chain that is at rest during the call.
Watcher = Callable[[Incumbent, Chain], None]


def unwatched(best: Incumbent, in_hand: Chain) -> None:
    pass
