"""What a column can hold."""

from enum import StrEnum


class Role(StrEnum):
    """What a column holds. The values are shown to users."""

    IGNORED = "Not used"
    PART = "Part number"
    SPARE_NUMBER = "Second-choice number"
    QUANTITY = "Quantity"
    DESIGNATORS = "Designators"
    VALUE = "Value"
    FOOTPRINT = "Footprint"
    DESCRIPTION = "Description"
    BOARD = "Board"
    BUILDS = "Builds (kits)"
    VARIANT = "Quantity on this board"
    FITTED = "Fitted"
    UNFITTED = "Not fitted"
    NOTE = "Fitting note"
    ALTERNATE = "Alternate"
    LEVEL = "Level"
    ORDER = "Work order"
    DATE = "Date"
    STATUS = "Status"
    SLOTS = "Slots needed"
    STORAGE_CLASS = "Storage class"
    LOCATION = "Location"
    ROW = "Floor row"
    COLUMN = "Floor column"
    SHELF = "Shelf"
    POSITION = "Position"
    RACK = "Rack"
    BAY = "Bay"
    STOCK = "Stock on hand"
    PICK_FACE = "Picked here"
    OCCUPANT = "One of several parts"
    PART_COUNT = "Quantity of this part"
    REVISION = "Revision"
    OPTION = "Only on these variants"
    PERIOD = "Day, week or month"
    PERIOD_BUILDS = "Builds to add up"
    PERIOD_BATCH = "Size of one run"
    BOARD_RUN = "One of several boards"
    LINE = "Placement line"
    HOURS = "Hours on the line"
    START = "Start time"
    REEL = "Reel ID"
    DATE_CODE = "Date code"
    MOISTURE = "Moisture level"


SLOT_NUMBERS = (Role.ROW, Role.COLUMN, Role.SHELF, Role.POSITION)
CODE_PIECES = (Role.RACK, Role.BAY, Role.SHELF, Role.POSITION)
PERIOD_COUNTS = (Role.PERIOD_BUILDS, Role.PERIOD_BATCH)
TIMING = (Role.ORDER, Role.DATE, Role.PERIOD, Role.BOARD_RUN, *PERIOD_COUNTS)
OF_LINES = (Role.DESIGNATORS, Role.VARIANT, Role.FOOTPRINT, Role.LEVEL)  # only a BOM has these
NAMING = (Role.PART, Role.SPARE_NUMBER, Role.VALUE, Role.DESCRIPTION)
