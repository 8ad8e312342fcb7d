"""The changes of slot of one job."""

from dataclasses import dataclass

from kitgui.model.reels import ReelMove


@dataclass(frozen=True)
class JobMoves:
    """They take effect together, at the job's put-back."""

    returned: tuple[ReelMove, ...] = ()  # reels that were out, and go back to another slot
    extra: tuple[ReelMove, ...] = ()  # reels that are carried from slot to slot

    @property
    def all(self) -> tuple[ReelMove, ...]:
        return (*self.returned, *self.extra)
