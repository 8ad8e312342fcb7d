"""Which reels stay out between jobs that run in a given order."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple


@dataclass(frozen=True)
class KeepRules:
    """What limits the reels that one line has out."""

    capacity: int  # in reels of one slot
    out: frozenset[str] = frozenset()  # before the first job
    widths: Mapping[str, int] = field(default_factory=dict)  # of the reels that are wide
    always_back: frozenset[str] = frozenset()  # after every job
    wanted_elsewhere: frozenset[str] = frozenset()  # these go back after their last job here
    popularity: Mapping[str, float] = field(default_factory=dict)
    # Whether a part may stay out from the first of two jobs to the second. -1 stands for now.
    may_wait: Callable[[str, int, int], bool] | None = None

    def width(self, part: str) -> int:
        return self.widths.get(part, 1)

    def size(self, kit: Sequence[str]) -> int:
        return sum(map(self.width, kit)) if self.widths else len(kit)

    def spare_room(self, kit: Sequence[str]) -> int:
        """For other reels while this kit runs. One that is too large has just its own out."""
        return max(0, self.capacity - self.size(kit))


@dataclass(frozen=True)
class Changeover:
    """The reels that one job fetches, finds out already, and returns."""

    pick: tuple[str, ...]
    already_out: tuple[str, ...]
    put_back: tuple[str, ...]  # after the job
    idle: tuple[str, ...]  # out during the job, which does not need them
    put_back_first: tuple[str, ...] = ()  # to make room, before the first job only


class _Gap(NamedTuple):
    """The jobs from `first` up to `end`, during which a reel would wait for job `end`."""

    part: str
    first: int
    end: int
    width: int


def changeovers(kits: Sequence[Sequence[str]], rules: KeepRules) -> list[Changeover]:
    """With reels of one width, these have the fewest picks that the order allows.

    A reel that no later job needs stays while there is room: the next plan may want it.
    """
    bridged, rooms = _best_gaps(kits, rules)
    planned: list[list[str]] = [[] for _ in range(len(kits) + 1)]
    for gap in bridged:
        for job in range(gap.first, gap.end + 1):
            planned[job].append(gap.part)
    last_use = {part: job for job, kit in enumerate(kits) for part in kit}
    unwelcome = rules.always_back | rules.wanted_elsewhere

    def staying(out: set[str], job: int) -> set[str]:
        """Those of `out` that are still there during a job, or after the last."""
        room = rooms[job] if job < len(kits) else rules.capacity
        stay = set(planned[job])
        spare = [part for part in out - unwelcome if last_use.get(part, -1) < job]
        for part in sorted(spare, key=lambda part: (-rules.popularity.get(part, 0.0), part)):
            if rules.width(part) <= room:
                room -= rules.width(part)
                stay.add(part)
        return stay

    found = []
    before = staying(set(rules.out), 0)
    for job, kit in enumerate(kits):
        during = before.union(kit)
        after = staying(during, job + 1)
        found.append(
            Changeover(
                pick=tuple(part for part in kit if part not in before),
                already_out=tuple(part for part in kit if part in before),
                put_back=tuple(sorted(during - after)),
                idle=tuple(sorted(before.difference(kit))),
                put_back_first=() if job else tuple(sorted(rules.out - before)),
            )
        )
        before = after
    return found


def count_picks(kits: Sequence[Sequence[str]], rules: KeepRules) -> int:
    return sum(map(len, kits)) - len(_best_gaps(kits, rules)[0])


def _best_gaps(kits: Sequence[Sequence[str]], rules: KeepRules) -> tuple[list[_Gap], list[int]]:
    """The gaps that reels stay out for, and the room that is then left during each job.

    Each saves one pick. Taking them as they end keeps the reel that is needed soonest, which is
    optimal for one width (Tang and Denardo, 1988). With several, narrow reels first may do better.
    """
    gaps = []
    last_use = dict.fromkeys(sorted(rules.out), -1)
    for job, kit in enumerate(kits):
        for part in kit:
            if part in last_use and (
                rules.may_wait(part, last_use[part], job)
                if rules.may_wait
                else part not in rules.always_back
            ):
                gaps.append(_Gap(part, last_use[part] + 1, job, rules.width(part)))
            last_use[part] = job
    gaps.sort(key=lambda gap: (gap.end, -gap.first, gap.width))
    rankings = [gaps]
    if rules.widths:
        rankings.append(sorted(gaps, key=lambda gap: gap.width))
    rooms = [rules.spare_room(kit) for kit in kits]
    return max((_fill(ranking, rooms) for ranking in rankings), key=lambda found: len(found[0]))


def _fill(gaps: Sequence[_Gap], rooms: Sequence[int]) -> tuple[list[_Gap], list[int]]:
    left = list(rooms)
    bridged = []
    for gap in gaps:
        _, first, end, width = gap
        if first == end or min(left[first:end]) >= width:
            left[first:end] = [room - width for room in left[first:end]]
            bridged.append(gap)
    return bridged, left
