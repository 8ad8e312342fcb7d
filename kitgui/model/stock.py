"""The record of reels: what the plant has, and where each reel is.

`Scenario.today` and `Schedule.out` are views of it. Change it through `stock_edits`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from kitgui.model.floor import Floor, Slot
from kitgui.model.plan import Layout

Location = Slot | str  # a slot, or the ERP's name for a place that is not on the floor

SPLIT_MARK = "/S"  # R-17/S1 is split off R-17


class StockReel(NamedTuple):
    """One reel. It is on its `line` if it has one, else in its `slots`, else `elsewhere`."""

    part: str
    slots: tuple[Slot, ...] = ()  # kept for it while it is on a line
    id: str = ""
    quantity: float | None = None
    made: date | None = None  # its date code
    hold: str = ""  # the status that bars it from use, as the list words it
    line: str | None = None  # "" is the one line of a plant that names none
    elsewhere: str = ""  # such as Receiving; or the code that its slot had, if that is gone
    wants_slot: bool = False  # it has none, and is to be put away
    lost_class: str = ""  # the storage class of its slot, if that is gone
    # What the ERP knows. The trail starts where the last export had the reel, if it has moved on.
    trail: tuple[Location, ...] = ()
    posted_to: Location | None = None  # by the last file of transfers, until an export shows it
    listed_line: str | None = None  # the line that the last export had it on

    @property
    def is_empty(self) -> bool:
        return self.quantity == 0

    @property
    def is_usable(self) -> bool:
        return not self.hold and self.quantity != 0

    @property
    def is_plain(self) -> bool:
        """A list of just parts and locations gives such reels."""
        return not (self.id or self.made or self.hold) and self.quantity is None

    @property
    def whole_id(self) -> str:
        """Of the reel that it was split off, or else its own."""
        return self.id.rsplit(SPLIT_MARK, 1)[0]

    @property
    def location(self) -> Location:
        """As the ERP would book it. Empty if nothing is known."""
        return self.elsewhere or (self.slots[0] if self.slots else "")

    @property
    def booked_at(self) -> Location:
        """Where the ERP has it, once the transfers that were given out are posted."""
        return self.posted_to or (self.trail[0] if self.trail else self.location)

    def moved_to(self, slots: tuple[Slot, ...]) -> "StockReel":
        """With its trail, so that an older export does not take it back."""
        trail = self.trail
        if self.slots[:1] != slots[:1]:
            is_back = trail[-1:] == slots[:1] and self.posted_to != self.location
            trail = trail[:-1] if is_back else (*trail, self.location)
        return self._replace(
            slots=slots, elsewhere="", wants_slot=False, lost_class="", trail=trail
        )


Reels = tuple[StockReel, ...]


@dataclass(frozen=True)
class Stock:
    """Every reel, by part. Of reels that are equally fit, the first listed is picked."""

    reels: Mapping[str, Reels] = field(default_factory=dict)
    located: bool = False  # whether anything is known of where reels are
    oldest_first: bool = True

    def __iter__(self) -> Iterator[StockReel]:
        return chain.from_iterable(self.reels.values())

    def turn(self, reel: StockReel) -> tuple[bool, date]:
        """Of a part's reels, the one with the lowest is picked."""
        return not reel.is_usable, (self.oldest_first and reel.made) or date.max

    def in_turn(self, part: str) -> list[StockReel]:
        return sorted(self.reels.get(part, ()), key=self.turn)

    def usable(self, part: str) -> list[StockReel]:
        """In the order of use: those on a line, then those in a slot. None that is elsewhere."""
        found = [r for r in self.in_turn(part) if r.is_usable and (r.slots or r.line is not None)]
        return sorted(found, key=lambda reel: reel.line is None)

    def at(self, part: str, slots: Iterable[Slot]) -> list[StockReel]:
        """The part's reels that have one of these slots, in turn."""
        wanted = set(slots)
        return [reel for reel in self.in_turn(part) if not wanted.isdisjoint(reel.slots)]

    def with_parts(self, changed: Mapping[str, Iterable[StockReel]]) -> "Stock":
        """These parts have these reels now."""
        reels = dict(self.reels)
        for part, own in changed.items():
            reels[part] = tuple(own)
            if not reels[part]:
                del reels[part]
        return Stock(reels, self.located, self.oldest_first)

    @cached_property
    def layout(self) -> Layout | None:
        """Each part's slots, the picked reel's first."""
        if not self.located:
            return None
        layout = {}
        for part, own in self.reels.items():
            slots = own[0].slots if own else ()
            if len(own) > 1:
                slots = tuple(dict.fromkeys(s for reel in self.in_turn(part) for s in reel.slots))
            if slots or not own:
                layout[part] = slots
        return layout

    @cached_property
    def out(self) -> Mapping[str, frozenset[str]]:
        """By line, the parts that have a reel on it."""
        parts: dict[str, set[str]] = {}
        for reel in self:
            if reel.line is not None:
                parts.setdefault(reel.line, set()).add(reel.part)
        return {line: frozenset(own) for line, own in parts.items()}

    @cached_property
    def has_ids(self) -> bool:
        return any(reel.id for reel in self)

    @cached_property
    def has_quantities(self) -> bool:
        return any(reel.quantity is not None for reel in self)

    @cached_property
    def has_dates(self) -> bool:
        return any(reel.made for reel in self)

    @property
    def is_complete(self) -> bool:
        """A list with IDs or quantities has all stock, so a part that it lacks is not in stock."""
        return self.has_ids or self.has_quantities


def stock_of(reels: Iterable[StockReel], oldest_first: bool = True) -> Stock:
    by_part: dict[str, Reels] = {}
    for reel in reels:
        by_part[reel.part] = (*by_part.get(reel.part, ()), reel)
    return Stock(by_part, True, oldest_first)


def is_stranded(floor: Floor, reel: StockReel) -> bool:
    """Its slot has been deleted or blocked."""
    return bool(reel.slots) and not any(map(floor.has_slot, reel.slots))


def location_text(floor: Floor, location: Location) -> str:
    if isinstance(location, str):
        return location
    if floor.has_slot(location):
        return floor.code(location)
    return "a slot that is gone"


def relabelled(reel: StockReel, label: Callable[[Slot], Location]) -> StockReel:
    """With other names for the slots that the ERP has it in."""

    def named(location: Location) -> Location:
        return location if isinstance(location, str) else label(location)

    posted_to = reel.posted_to and named(reel.posted_to)
    return reel._replace(trail=tuple(map(named, reel.trail)), posted_to=posted_to)
