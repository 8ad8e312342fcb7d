"""Finding parts by number, description, reel ID or location code."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from kitgui.model.demand import name_key, plain_forms
from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import reels_of


class PartIndex:
    """The numbers, descriptions and reel IDs of a scenario's parts, ready to be searched."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        parts = map(scenario.demand.part, (*scenario.stored_parts, *scenario.stock.reels))
        self._texts = {}
        for part in parts:
            ids = (reel.id for reel in scenario.stock.reels.get(part.number, ()) if reel.id)
            words = part.number, part.description, *ids
            self._texts[part.number] = plain_forms(" ".join(words)).casefold()

    def matches(self, typed: str) -> list[str]:
        """The parts that have every word."""
        words = name_key(typed).split()
        found = list(self._texts) if words else []
        for word in words:
            found = [part for part in found if word in self._texts[part]]
        return found


def slots_coded(floor: Floor, typed: str) -> list[Slot]:
    """The slot with this code, or else those whose codes start so, from a rack's whole name on."""
    return _slots_coded(floor, typed, name_key) or _slots_coded(floor, typed, _without_separators)


def slots_by_code(floor: Floor) -> dict[str, Slot]:
    """By `name_key`, and without the codes that name more than one slot."""
    codes = [name_key(floor.code(slot)) for slot in floor.slots]
    uses = Counter(codes)
    return {code: slot for code, slot in zip(codes, floor.slots, strict=True) if uses[code] == 1}


def parts_at(slots: Sequence[Slot], layouts: Iterable[Layout]) -> list[str]:
    """Layout by layout, in the order of the slots."""
    rank = {slot: index for index, slot in enumerate(slots)}
    found: list[str] = []
    for layout in layouts if slots else ():
        there = [(rank[s], part) for part, own in layout.items() for s in own if s in rank]
        found += [part for _, part in sorted(there)]
    return list(dict.fromkeys(found))


def reel_codes(scenario: Scenario, layout: Layout, part: str) -> list[str]:
    """The location of each reel. The one that is picked comes first."""
    floor = scenario.floor
    slots = tuple(filter(floor.has_slot, layout.get(part, ())))
    return [
        floor.code(reel[0]) for reel in reels_of(floor, scenario.demand.part(part).slots, slots)
    ]


def in_brief(codes: Sequence[str]) -> str:
    """'R07-C-41 +1' for two reels."""
    return f"{codes[0]} +{len(codes) - 1}" if len(codes) > 1 else "".join(codes)


def _slots_coded(floor: Floor, typed: str, key: Callable[[str], str]) -> list[Slot]:
    wanted = key(typed)
    codes = {
        slot: key(rack.code(slot))
        for rack in floor.racks
        if wanted and wanted.startswith(key(rack.codes.prefix + rack.name))
        for bay in rack.bays
        for slot in rack.slots(bay)
    }
    whole = [slot for slot, code in codes.items() if code == wanted]
    return whole or [slot for slot, code in codes.items() if code.startswith(wanted)]


def _without_separators(text: str) -> str:
    return "".join(filter(str.isalnum, name_key(text)))
