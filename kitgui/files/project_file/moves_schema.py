"""The move list in the project format."""

from kitgui.files.project_file.basics import SLOT
from kitgui.files.project_file.forms import (
    TEXT,
    choice,
    listed,
    record,
)
from kitgui.model.moves import Action, Step

STEP = record(Step, part=TEXT, source=listed(SLOT), target=listed(SLOT), action=choice(Action))
MOVE_LIST = listed(listed(STEP))
