"""What the Jobs tab warns of."""

from collections.abc import Sequence
from datetime import date

from kitgui.model.jobs.booking import finished_unticked
from kitgui.model.jobs.edits import overdue
from kitgui.model.jobs.wording import sheet_name
from kitgui.model.schedule import Schedule
from kitgui.model.words import counted, some_of
from kitgui.ui import dialogs
from kitgui.ui.jobs.commands import JobsCommands
from kitgui.ui.jobs.details import JobsDetails
from kitgui.ui.jobs.handing_out import HandingOut
from kitgui.ui.jobs.rows import JobsOutlook
from kitgui.ui.notice import Notice

_MOST_MESSAGES = 8


class JobsNotice(Notice):
    """The most pressing of: past jobs, bad rows, void sheets, shortages, and the next clashes."""

    def __init__(self, commands: JobsCommands, paper: HandingOut, details: JobsDetails) -> None:
        super().__init__()
        self._commands, self._paper, self._details = commands, paper, details
        self._keeps_past = False

    def forget_answers(self) -> None:
        self._keeps_past = False

    def show_outlook(self, schedule: Schedule, outlook: JobsOutlook) -> None:
        def keep_past() -> None:
            self._keeps_past = True
            self.show_outlook(schedule, outlook)

        said = [fault.message[0].upper() + fault.message[1:] for fault in outlook.faults]
        details = self._details
        if finished := finished_unticked(schedule):
            names = some_of(schedule.jobs[index].name for index in finished)
            self.tell(
                f"The ERP has closed these jobs, but Done is not ticked: {names}. "
                "Did they run by their printed sheets?",
                {
                    "Yes, tick them": self._commands.book_finished,
                    "No, cancel them": self._commands.cancel_finished,
                },
                serious=True,
            )
        elif not self._keeps_past and (past := len(overdue(schedule, date.today()))):
            self.tell(
                f"{counted(past, 'job is', 'jobs are')} dated before today, and still planned. "
                "Mark as done books the sheets that were printed, and puts the other jobs aside.",
                {"Mark as done": self._commands.mark_overdue_as_done, "Plan them": keep_past},
            )
        elif any(fault.left_out for fault in outlook.faults):
            self._tell_first(said)
        elif outlook.void:
            names = some_of((f"“{sheet_name(schedule.jobs[i])}”" for i in outlook.void), 5)
            sheets = counted(len(outlook.void), "printed sheet is", "printed sheets are")
            self.tell(
                f"{sheets} void, and must not be followed: {names}.",
                {
                    "Print what changed…": lambda: self._paper.print(outlook.due()),
                    "Save what changed…": lambda: self._paper.save(outlook.due()),
                },
                serious=True,
            )
        elif short := {one.job: None for one in outlook.shortages or ()}:
            names = some_of(schedule.jobs[index].name for index in short)
            text = f"{counted(len(short), 'job is', 'jobs are')} short of parts: {names}."
            self.tell(text, {"Show them": details.show_shortages}, serious=True)
        elif said or outlook.hours:
            self._tell_first([*outlook.hours, *said])
        elif outlook.clashes:
            self.tell(outlook.clashes[0], {"Show the clashes": details.show_clashes})
        else:
            self.hide()

    def _tell_first(self, messages: Sequence[str]) -> None:
        first, *others = messages
        rest = f"\n\nAnd {len(others) - _MOST_MESSAGES:,} more." * (len(others) > _MOST_MESSAGES)
        listing = "\n\n".join(others[:_MOST_MESSAGES]) + rest
        more = {f"{len(others):,} more…": lambda: dialogs.show_problem(self, listing)}
        self.tell(first, more if others else {}, serious=True)
