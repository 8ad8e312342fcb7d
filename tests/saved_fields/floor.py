"""Values for the fields that the floor has gained since version 1 of the project format."""

from dataclasses import replace

from kitgui.model.floor import Bay, Box, Facing


def with_floor_fields(scenario):
    """The last rack moves to new rows below the others, where it has room for large bays."""
    floor = scenario.floor
    *racks, last = floor.racks
    first = Box(floor.rows + 2, 1, floor.rows + 3, 3)
    bays = tuple(
        Bay.covering(bay.number, first.shifted(0, 3 * index), Facing.UP)
        for index, bay in enumerate(last.bays)
    )
    racks.append(replace(last, bays=bays, leave_as_is=True, bay_width=3, bay_depth=2))
    columns = max(floor.columns, 3 * len(bays))
    floor = replace(floor, rows=first.bottom, columns=columns, racks=tuple(racks))
    return replace(scenario, floor=floor, floor_before=scenario.floor)
