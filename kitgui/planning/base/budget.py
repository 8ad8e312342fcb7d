"""The one stop rule of every search: time, iterations, or the user's Stop."""

import time
from collections.abc import Callable


class Budget:
    """The clock starts when it is made. Given iterations, it ignores the clock.

    An iteration is a slice of work of a fixed size, worth a few milliseconds.
    """

    def __init__(
        self,
        seconds: float,
        iterations: int | None = None,
        stopped: Callable[[], bool] = lambda: False,
    ) -> None:
        self.seconds = seconds
        self.iterations = iterations
        self.stopped = stopped
        self._done = 0
        self._start = time.perf_counter()  # on Windows, `monotonic` ticks only every 16 ms

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    @property
    def used(self) -> float:
        """From 0 to 1."""
        if self.iterations is not None:
            return min(1.0, self._done / max(self.iterations, 1))
        return min(1.0, self.elapsed / self.seconds) if self.seconds > 0 else 1.0

    @property
    def over(self) -> bool:
        return self.stopped() or self.used >= 1.0

    def tick(self, iterations: int = 1) -> None:
        self._done += iterations

    def take(self, share: float, at_most_seconds: float = float("inf")) -> "Budget":
        """A budget for one phase: a share of what is left, starting now."""
        seconds = min(at_most_seconds, share * max(0.0, self.seconds - self.elapsed))
        if self.iterations is None:
            return Budget(seconds, None, self.stopped)
        iterations = max(1, round(share * max(0, self.iterations - self._done)))
        self.tick(iterations)
        return Budget(seconds, iterations, self.stopped)
