"""The schedule of jobs in the project format."""

from kitgui.files.project_file.forms import (
    TEXT,
    added,
    listed,
    record,
)
from kitgui.model.schedule import Job, Schedule

_JOB = record(Job, name=TEXT, board=TEXT, day=TEXT, line=TEXT)
SCHEDULE = record(Schedule, jobs=added(listed(_JOB), []))
