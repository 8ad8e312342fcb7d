"""The schedule of jobs in the project format."""

from kitgui.files.project_file.basics import AMOUNT
from kitgui.files.project_file.codec import (
    FLAG,
    TEXT,
    added,
    by_name,
    choice,
    listed,
    optional,
    record,
    unordered,
    whole,
)
from kitgui.model.schedule import MAX_CAPACITY, Job, OrderStatus, Schedule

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
)
SCHEDULE = record(
    Schedule,
    jobs=added(listed(_JOB), []),
    capacities=added(by_name(whole(1, MAX_CAPACITY)), {}),
    out=added(by_name(unordered(TEXT)), {}),
    class_returns=added(by_name(FLAG), {}),
)
