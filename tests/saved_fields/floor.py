"""Values for the fields that the floor has gained since version 1 of the project format."""

from dataclasses import replace


def with_floor_fields(scenario):
    *racks, last = scenario.floor.racks
    racks.append(replace(last, leave_as_is=True))
    return replace(scenario, floor=replace(scenario.floor, racks=tuple(racks)))
