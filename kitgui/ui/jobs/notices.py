"""What the Jobs tab warns of."""

from collections.abc import Callable
from datetime import date

from kitgui.model.jobs.edits import overdue
from kitgui.model.schedule import Schedule
from kitgui.model.words import counted
from kitgui.ui import dialogs
from kitgui.ui.jobs.rows import JobsOutlook
from kitgui.ui.jobs.transfers import listing
from kitgui.ui.notice import Notice


class JobsNotice(Notice):
    """Jobs that lie in the past, or else the first bad row or reel that two lines want."""

    def __init__(self, mark_as_done: Callable[[], object]) -> None:
        super().__init__()
        self._mark_as_done = mark_as_done
        self._keeps_past = False

    def forget_answers(self) -> None:
        self._keeps_past = False

    def show_outlook(self, schedule: Schedule, outlook: JobsOutlook) -> None:
        def keep_past() -> None:
            self._keeps_past = True
            self.show_outlook(schedule, outlook)

        said = [fault.message[0].upper() + fault.message[1:] for fault in outlook.faults]
        wrong = sum(fault.left_out for fault in outlook.faults)
        messages = [*said[:wrong], *outlook.clashes, *said[wrong:]]
        if not self._keeps_past and (past := len(overdue(schedule, date.today()))):
            self.tell(
                f"{counted(past, 'job is', 'jobs are')} dated before today, and still planned. "
                "Marking past jobs as done leaves the reels that are out as they are.",
                {"Mark as done": self._mark_as_done, "Plan them": keep_past},
            )
        elif len(messages) > 1:
            more = f"{len(messages) - 1:,} more…"
            remedies = {more: lambda: dialogs.show_problem(self, listing(messages[1:]))}
            self.tell(messages[0], remedies, serious=True)
        elif messages:
            self.tell(messages[0], {}, serious=True)
        else:
            self.hide()
