"""Which parts each line holds during each job, so that keeping a reel out adds no clash."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from kitgui.model.jobs.context import JobFacts
from kitgui.model.jobs.keeping import Changeover, changeovers


def keep_together(facts: JobFacts) -> dict[str, list[Changeover]]:
    """By line, for each job that it runs. With set-up ahead, a job needs the next kit too.

    Keeping a reel saves one pick, and a day on which another line lacks it costs one clash.
    So a reel waits only through days on which it can be spared. Lines choose in turn.
    """
    needs = {line: facts.needs(line) for line in facts.queues}
    holds = {
        line: _days_held(facts, line, own, _next_kits(facts, line)) for line, own in needs.items()
    }
    holders = Counter(pair for own in holds.values() for pair in own)
    found = {}
    for line, queue in facts.runs_by_line.items():
        holders.subtract(holds[line])
        found[line] = own = _keep(facts, line, needs[line], holders)
        during = [(*reels.pick, *reels.already_out, *reels.idle) for reels in own]
        before = [(*reels.already_out, *reels.idle) for reels in own]
        last_use = {part: at for at, kit in enumerate(needs[line]) for part in kit}
        # A reel that no later job needs stays only if no other line wants it.
        wanted = (
            [[p for p in parts if last_use.get(p, -1) >= at] for at, parts in enumerate(lists)]
            for lists in (during, before)
        )
        holders.update(_days_held(facts, line, *wanted) if queue else ())
    return found


def _next_kits(facts: JobFacts, line: str) -> list[tuple[str, ...]]:
    """What has to be on the line already, on the idle days before each job."""
    is_ahead = line in facts.schedule.ahead
    queue = facts.runs_by_line[line]
    return [facts.kit(index) if is_ahead and at else () for at, index in enumerate(queue)]


def _days_held(
    facts: JobFacts, line: str, during: Sequence[Iterable[str]], before: Sequence[Iterable[str]]
) -> set[tuple[int, str]]:
    held: set[tuple[int, str]] = set()
    last = -1
    for at, index in enumerate(facts.runs_by_line[line] if len(facts.queues) > 1 else ()):
        day = facts.rank(index)
        held.update((idle, part) for idle in range(last + 1, day) for part in before[at])
        held.update((day, part) for part in during[at])
        last = day
    return held


def _keep(
    facts: JobFacts, line: str, needs: Sequence[Sequence[str]], others: Counter[tuple[int, str]]
) -> list[Changeover]:
    rules = facts.rules(line)
    days = [*map(facts.rank, facts.runs_by_line[line]), -1]  # the last stands for now
    set_up = [*map(frozenset, _next_kits(facts, line))]

    def may_wait(part: str, used: int, needed: int) -> bool:
        if part in set_up[needed]:
            return True
        between = range(days[used] + 1, days[needed]) if others else ()
        return part not in rules.always_back and all(
            others[day, part] < facts.reels_in_stock(part) for day in between
        )

    return changeovers(needs, replace(rules, may_wait=may_wait))
