"""The schedule of jobs in the project format."""

from kitgui.files.project_file.basics import AMOUNT, SLOT
from kitgui.files.project_file.codec import (
    FLAG,
    TEXT,
    added,
    by_name,
    choice,
    listed,
    optional,
    record,
    sparse,
    unordered,
    whole,
)
from kitgui.model.job_sheet import Handling, Sheet, SheetRow
from kitgui.model.re_slotting.job_moves import JobMoves
from kitgui.model.reels import ReelMove
from kitgui.model.schedule import (
    MAX_CAPACITY,
    MAX_EXTRA_MOVES,
    MAX_REELS,
    Job,
    OrderStatus,
    Schedule,
)

_ROWS = listed(
    sparse(
        SheetRow,
        part=TEXT,
        handling=choice(Handling),
        id=TEXT,
        slots=listed(SLOT),
        elsewhere=TEXT,
        line=TEXT,
        job=TEXT,
        pieces=optional(AMOUNT),
        runs_out=FLAG,
        new_id=TEXT,
        new_pieces=optional(AMOUNT),
        target=listed(SLOT),
    )
)
_SHEET = record(
    Sheet,
    board=TEXT,
    day=TEXT,
    line=TEXT,
    quantity=optional(AMOUNT),
    first=_ROWS,
    kit=_ROWS,
    afterwards=_ROWS,
    begins=AMOUNT,
    ends=AMOUNT,
    version=whole(0),
    put_back_only=FLAG,
)
_MOVES = listed(record(ReelMove, part=TEXT, source=listed(SLOT), target=listed(SLOT)))
_JOB = record(
    Job,
    name=TEXT,
    board=TEXT,
    day=TEXT,
    line=TEXT,
    fixed=added(FLAG, False),
    done=added(FLAG, False),
    picked=added(listed(TEXT), []),
    put_back=added(listed(TEXT), []),
    quantity=added(optional(AMOUNT), None),
    hours=added(optional(AMOUNT), None),
    start=added(TEXT, ""),
    status=added(choice(OrderStatus), "open"),
    typed=added(FLAG, False),
    edited=added(unordered(TEXT), []),
    line_chosen=added(FLAG, False),
    kit_picked=added(FLAG, False),
    sheet=added(optional(_SHEET), None),
    versions=added(whole(0), 0),
    bookings=added(listed(whole(1)), []),
    new_slots=added(optional(record(JobMoves, returned=_MOVES, extra=_MOVES)), None),
)
SCHEDULE = record(
    Schedule,
    jobs=added(listed(_JOB), []),
    capacities=added(by_name(whole(1, MAX_CAPACITY)), {}),
    out=added(by_name(unordered(TEXT)), {}),
    class_returns=added(by_name(FLAG), {}),
    named_lines=added(listed(TEXT), []),
    line_hours=added(by_name(AMOUNT), {}),
    ahead=added(unordered(TEXT), []),
    board_lines=added(by_name(unordered(TEXT)), {}),
    free_lines=added(FLAG, False),
    reels=added(whole(1, MAX_REELS), 1),
    feeder_loss=added(AMOUNT, 0),
    days=added(listed(TEXT), []),
    re_slots=added(FLAG, False),
    extra_moves=added(whole(0, MAX_EXTRA_MOVES), 0),
)
