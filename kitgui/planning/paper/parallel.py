"""Two searches side by side, one for each core of a modest PC."""

import copy
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

from kitgui.planning.base.budget import Budget


def run_in_parallel(
    main: Iterator[None], side: Iterator[None], budget: Budget, watch: Callable[[], object]
) -> None:
    """Run both, slice by slice, until the budget is over. `watch` is called on this thread.

    Each chain counts its own iterations, so that neither's result depends on the other's pace.
    """
    given_up = threading.Event()

    def run(chain: Iterator[None], left: Budget, after_slice: Callable[[], object]) -> None:
        try:
            while not (left.over or given_up.is_set()):
                next(chain)
                left.tick()
                after_slice()
        except BaseException:
            given_up.set()
            raise

    with ThreadPoolExecutor(1, "paper") as pool:
        other = pool.submit(run, side, copy.copy(budget), lambda: None)
        run(main, budget, watch)
        other.result()
