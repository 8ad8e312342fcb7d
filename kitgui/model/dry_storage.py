"""Parts that must stay dry take the class of the dry racks, once these have room for them."""

from collections.abc import Mapping
from dataclasses import replace

from kitgui.model.demand import name_key
from kitgui.model.faults import capacities
from kitgui.model.project import Scenario
from kitgui.model.schedule import Schedule


def with_dry_classes(scenario: Scenario) -> Scenario:
    """A class that the user has typed stays. One whose last rack has gone is taken back."""
    is_dry, racks = Schedule().always_returns, scenario.floor.racks
    parts = [
        part
        for part in scenario.demand.part_list.values()
        if part.needs_dry and not (part.plain_rack or "storage_class" in part.typed)
    ]
    classes = {rack.class_key: rack.storage_class for rack in racks if is_dry(rack.storage_class)}
    lost = [
        p for p in parts if is_dry(p.storage_class) and name_key(p.storage_class) not in classes
    ]
    waiting = [part.number for part in parts if not part.storage_class] + [p.number for p in lost]
    for key, name in classes.items() if waiting else ():
        after = _with_classes(scenario, dict.fromkeys(waiting, name))
        rooms = (room for room in capacities(after) if name_key(room.storage_class) == key)
        if all(room.needed <= room.available for room in rooms):
            return after
    return _with_classes(scenario, {part.number: "" for part in lost}) if lost else scenario


def _with_classes(scenario: Scenario, classes: Mapping[str, str]) -> Scenario:
    demand = scenario.demand
    changed = {part: replace(demand.part(part), storage_class=own) for part, own in classes.items()}
    return replace(scenario, demand=replace(demand, part_list={**demand.part_list, **changed}))
