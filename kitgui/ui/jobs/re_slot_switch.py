"""The switch that sends reels back to better slots, and the search that it starts."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QPushButton, QWidget

from kitgui.model.aspects import SEARCH, Aspect
from kitgui.model.jobs.plan import JobsPlan
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.proposals import needs_search, new_slots_text, with_re_slotting
from kitgui.model.schedule import MAX_EXTRA_MOVES, Schedule
from kitgui.ui import dialogs
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.controls import Number
from kitgui.ui.page import Page
from kitgui.ui.tasks import Task
from kitgui.ui.text import plain_label, tooltip

_SEARCHED = SEARCH | Aspect.SCHEDULE | Aspect.MOVE_LIST


class ReSlotSwitch(QWidget):
    """After a change of the jobs it waits to be asked, since printing searches anyway."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page, self._document = page, page.document
        self._search = page.background_edit("finding new slots")
        self._plan = JobsPlan(())
        self.switch = QCheckBox("Re-slot: send reels back to better slots")
        self.extra_moves = Number("extra moves a job", 0, MAX_EXTRA_MOVES, 1, 0)
        self.extra_moves.setAccessibleName("Extra moves for each job")
        self.extra_moves.setToolTip(
            tooltip("A job may also carry so many reels that nobody picks out of good slots.")
        )
        self.status, self.find_button = plain_label(wrap=True), QPushButton("Find them now")
        choices = horizontal(self.switch, self.extra_moves, 0)
        vertical(horizontal((self.status, 1), self.find_button), choices, on=self, margins=0)
        self.switch.clicked.connect(self._choose)
        self.extra_moves.valueChanged.connect(self._choose)
        self.find_button.clicked.connect(self._start)
        page.tasks.busy_changed.connect(self._tell)

    def show_plan(self, plan: JobsPlan) -> None:
        scenario, self._plan = self._document.scenario, plan
        schedule = scenario.schedule
        with QSignalBlocker(self.switch):
            self.switch.setChecked(schedule.re_slots)
        self.switch.setEnabled(bool(scenario.today) or schedule.re_slots)
        self.switch.setToolTip(
            tooltip(
                "The store improves with no move list. Forecast, on Hand over, says by how much."
                if scenario.today
                else "This needs a floor, and today's locations from a stock list."
            )
        )
        self.extra_moves.show_value(schedule.extra_moves)
        self.extra_moves.setEnabled(schedule.re_slots)
        self._tell()

    def cancel(self) -> None:
        """Its result would end other work that rests on the jobs."""
        self._search.cancel()
        self._tell()

    def _tell(self) -> None:
        scenario, is_running = self._document.scenario, self._search.running
        is_due = not is_running and needs_search(scenario, self._plan)
        if is_running:
            text = "Finding new slots…"
        elif is_due:
            text = "The jobs have changed. New slots are found when you print."
        elif scenario.schedule.re_slots and all(planned.job.sheet for planned in self._plan.jobs):
            text = f"{new_slots_text(self._plan)} Printed sheets stay as they are."
        else:
            text = new_slots_text(self._plan)
        self.status.setText(text)
        self.status.setVisible(scenario.schedule.re_slots and bool(self._plan.jobs))
        self.find_button.setVisible(is_due)

    def _choose(self) -> None:
        is_on, extra_moves = self.switch.isChecked(), int(self.extra_moves.value())
        self._search.cancel()
        chosen = with_re_slotting(self._document.scenario, is_on, extra_moves)
        self._document.edit("Change re-slotting", chosen)
        if is_on and chosen.today:
            self._start()

    def _start(self) -> None:
        def work(scenario: Scenario, task: Task) -> Schedule:
            from kitgui.planning.re_slotting.sheets import with_new_slots

            return with_new_slots(scenario, task.stopped).schedule

        def land(now: Scenario, schedule: Schedule) -> None:
            self._document.edit("Find new slots", replace(now, schedule=schedule))

        def refuse(message: str) -> None:
            dialogs.show_problem(self._page, message)

        self._search.start(_SEARCHED, work, land, failed=refuse)
        self._tell()
