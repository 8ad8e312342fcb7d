"""The move list in the project format."""

from kitgui.files.project_file.basics import SLOT
from kitgui.files.project_file.codec import FLAG, TEXT, added, choice, listed, optional, record
from kitgui.model.moves import Action, Step

STEP = record(
    Step,
    part=TEXT,
    source=listed(SLOT),
    target=listed(SLOT),
    action=choice(Action),
    found_at=added(optional(listed(SLOT)), None),
    reel_ids=added(listed(TEXT), []),
    origin=added(TEXT, ""),
    struck=added(TEXT, ""),
    settled=added(FLAG, False),
)
MOVE_LIST = listed(listed(STEP))
