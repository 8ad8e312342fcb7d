"""What is inferred from today's locations, in words for whoever imports them."""

from kitgui.model.demand import name_key
from kitgui.model.project import Scenario
from kitgui.model.reels import cramped_parts, rack_class, rack_class_key, reels_of
from kitgui.model.words import counted, some_of


def inferences(scenario: Scenario) -> list[str]:
    """Routine remarks, one for each kind."""
    floor, demand, held = scenario.floor, scenario.demand, scenario.held_today
    in_class: dict[str, dict[str, None]] = {}
    several, widened = [], []
    for number, slots in held.items():
        part = demand.part(number)
        reels = reels_of(floor, part.slots, slots)
        if len(reels) > 1:
            several.append(number)
        if len(slots) > len((scenario.today or {})[number]):
            widened.append(number)
        for reel in () if part.has_own_class else reels:
            if name := rack_class(floor, reel):
                in_class.setdefault(name, {})[number] = None
    notes = [
        f"{counted(len(parts), 'part is', 'parts are')} in racks of the storage class “{name}” "
        f"today, and will stay in that class unless you give another: {some_of(parts)}."
        for name, parts in in_class.items()
    ]
    if several:
        dated = scenario.stock.oldest_first and scenario.stock.has_dates
        picked = "oldest usable one" if dated else "first usable one"
        notes.append(
            f"{counted(len(several), 'part is', 'parts are')} in more than one place: "
            f"{some_of(several)}. Each reel keeps a slot, and a part is picked at its {picked}."
        )
    if widened:
        notes.append(
            f"{counted(len(widened), 'wide part is', 'wide parts are')} listed under too few "
            f"codes, and taken to hold the free slots alongside: {some_of(widened)}."
        )
    return notes


def conflicts(scenario: Scenario) -> list[str]:
    """Where today's locations contradict what is said about the parts."""
    floor, demand, held = scenario.floor, scenario.demand, scenario.held_today
    notes = []
    if cramped := cramped_parts(floor, demand, held):
        notes.append(
            f"{counted(len(cramped), 'wide part has', 'wide parts have')} too little room today, "
            f"as the slot alongside is taken or missing: {some_of(cramped)}."
        )
    if strayed := strayed_parts(scenario):
        notes.append(
            f"{counted(len(strayed), 'part is', 'parts are')} in a rack of another storage class "
            f"than the one given: {some_of(strayed)}."
        )
    return notes


def strayed_parts(scenario: Scenario) -> list[str]:
    """Those with a reel in a rack of another class than the one that the user gave them."""
    return [
        part.number
        for part in scenario.demand.part_list.values()
        if part.has_own_class
        and any(
            rack_class_key(scenario.floor, (slot,)) != name_key(part.storage_class)
            for slot in scenario.held_today.get(part.number, ())
        )
    ]
