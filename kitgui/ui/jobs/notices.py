"""What the Jobs tab warns of."""

from collections.abc import Callable, Sequence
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
from kitgui.ui.notice import Notice, Remedies

_MOST_MESSAGES = 8


class JobsNotice(Notice):
    """The most pressing of: closed jobs, past jobs, rows that are left out, and void sheets."""

    def __init__(self, commands: JobsCommands, paper: HandingOut) -> None:
        super().__init__()
        self._commands, self._paper = commands, paper
        self._keeps_past = False

    def forget_answers(self) -> None:
        self._keeps_past = False

    def show_outlook(self, schedule: Schedule, outlook: JobsOutlook) -> None:
        def keep_past() -> None:
            self._keeps_past = True
            self.show_outlook(schedule, outlook)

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
        elif left_out := _messages(outlook, left_out=True):
            self.tell(left_out[0], _more(self, left_out), serious=True)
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
        else:
            self.hide()


class DayWarnings(Notice):
    """A line each for shortages, full lines and the next clashes, so that none hides another."""

    def __init__(self, details: JobsDetails) -> None:
        super().__init__()
        self._details = details

    def show_outlook(self, schedule: Schedule, outlook: JobsOutlook) -> None:
        said: list[str] = []
        remedies: dict[str, Callable[[], object]] = {}
        if short := {one.job: None for one in outlook.shortages or ()}:
            names = some_of(schedule.jobs[index].name for index in short)
            said.append(f"{counted(len(short), 'job is', 'jobs are')} short of parts: {names}.")
            remedies["Show the shortages"] = self._details.show_shortages
        if misfits := [*outlook.hours, *_messages(outlook, left_out=False)]:
            said.append(misfits[0])
            remedies |= _more(self, misfits)
        if outlook.clashes:
            said.append(outlook.clashes[0])
            remedies["Show the clashes"] = self._details.show_clashes
        if said:
            self.tell("\n".join(said), remedies, serious=bool(short or misfits))
        else:
            self.hide()


def _messages(outlook: JobsOutlook, *, left_out: bool) -> list[str]:
    own = (fault.message for fault in outlook.faults if fault.left_out == left_out)
    return [message[0].upper() + message[1:] for message in own]


def _more(notice: Notice, messages: Sequence[str]) -> Remedies:
    """A button for all but the first."""
    others = messages[1:]
    rest = f"\n\nAnd {len(others) - _MOST_MESSAGES:,} more." * (len(others) > _MOST_MESSAGES)
    listing = "\n\n".join(others[:_MOST_MESSAGES]) + rest
    more = {f"{len(others):,} more…": lambda: dialogs.show_problem(notice, listing)}
    return more if others else {}
