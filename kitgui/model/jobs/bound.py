"""A number of picks that no choice of lines and order can get under."""

from collections import Counter
from collections.abc import Sequence

from kitgui.model.jobs.context import JobFacts
from kitgui.model.jobs.lines import may_change_line


def least_picks(facts: JobFacts) -> int:
    """Each day is taken as one job, and only the lines' room is kept overnight.

    That holds for all lines taken as one, and for each line with just the jobs that stay on it.
    """
    schedule, queues = facts.schedule, facts.runs_by_line
    everything = [index for queue in queues.values() for index in queue]
    free = {index for index in everything if may_change_line(schedule, schedule.jobs[index])}
    sizes = sorted((len(facts.kit(index)) for index in everything), reverse=True)
    apart = sum(
        _least(facts, [line], [index for index in queue if index not in free], sizes)
        for line, queue in queues.items()
    )
    # A part that only the free jobs need is picked too, on whichever line.
    held = {part for index in {*everything} - free for part in facts.kit(index)}
    held.update(*map(facts.out, queues))
    apart += len({part for index in free for part in facts.kit(index)} - held)
    return max(apart, _least(facts, list(queues), everything, sizes))


def _least(
    facts: JobFacts, lines: Sequence[str], indexes: Sequence[int], largest: Sequence[int]
) -> int:
    """`largest` are the sizes of all kits, since one that is too large widens a line's room."""
    schedule = facts.schedule
    waiting = sorted((i for i in indexes if not schedule.jobs[i].is_picked), key=facts.rank)
    out = {part for line in lines for part in facts.out(line)}
    out.update(part for index in {*indexes} - {*waiting} for part in facts.kit(index))
    picked = sum(len(facts.kit(index)) for index in {*indexes} - {*waiting})
    room = picked + sum(
        max(facts.room(line), sum(largest[: 1 + (line in schedule.ahead)])) for line in lines
    )
    nights = [room] * len(schedule.day_ranks)
    uses = Counter(part for index in waiting for part in facts.kit(index))
    returning = set(filter(facts.always_returns, uses) if schedule.ahead.isdisjoint(lines) else ())
    picks = sum(uses[part] - (part in out) for part in returning)
    by_day: dict[int, set[str]] = {}
    for index in waiting:
        by_day.setdefault(facts.rank(index), set()).update(facts.kit(index))
    last_use: dict[str, int] = {}
    for day, parts in by_day.items():
        for part in sorted(parts - returning, key=lambda part: -last_use.get(part, -1)):
            since = last_use.get(part)
            if since is None:
                picks += part not in out
            elif min(nights[since:day]) > 0:
                nights[since:day] = [left - 1 for left in nights[since:day]]
            else:
                picks += 1
            last_use[part] = day
    return picks
