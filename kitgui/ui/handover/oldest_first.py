"""The switch for picking the oldest reel first, with what that costs."""

from PySide6.QtWidgets import QCheckBox, QWidget

from kitgui.model.aspects import EVERYTHING, SEARCH, TIMES
from kitgui.model.outcome import Outcome, hours_a_period
from kitgui.model.project import Scenario
from kitgui.model.stock_edits import with_oldest_first
from kitgui.ui.background import Derived
from kitgui.ui.boxes import horizontal
from kitgui.ui.page import Page
from kitgui.ui.tasks import Task
from kitgui.ui.text import plain_label


class OldestFirstSwitch(QWidget):
    """It shows only where the stock list has dates."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._document = page.document
        self.box, self.cost = QCheckBox("Pick the &oldest reel first"), plain_label(wrap=True)
        self._cost = Derived(page.tasks, SEARCH | TIMES, self._show, failed=self._show_no_cost)
        self._edit = page.background_edit("changing which reels are picked")
        horizontal(self.box, (self.cost, 1), on=self, margins=0, spacing=18)
        self.box.clicked.connect(self._switch)
        self._edit.given_up.connect(self.refresh)

    def refresh(self) -> None:
        scenario = self._document.scenario
        self.setVisible(scenario.stock.has_dates)
        self.box.setChecked(scenario.stock.oldest_first)

        def work(task: Task) -> Outcome:
            from kitgui.planning.moves.oldest_first import picking_any_reel

            return picking_any_reel(scenario, task.stopped)

        if scenario.stock.has_dates and self._cost.follow(scenario, work):
            self.cost.setText("Working out what that costs…")

    def _show(self, outcome: Outcome) -> None:
        seconds = outcome.before.seconds_per_kit - outcome.after.seconds_per_kit
        hours = outcome.before.hours - outcome.after.hours
        labour = self._document.scenario.settings.labour
        self.cost.setText(
            f"With the reels where they are today, that costs {seconds:,.1f} s a kit, or "
            f"{hours_a_period(hours, labour)}, against picking each part at its handiest reel."
            if seconds >= 0.05
            else "With the reels where they are today, that costs no time."
        )

    def _show_no_cost(self, cause: str) -> None:
        self.cost.setText(f"What that costs cannot be worked out. {cause}")

    def _switch(self, chosen: bool) -> None:
        name = "Pick the oldest reel first" if chosen else "Pick any reel"

        def land(now: Scenario, switched: Scenario) -> None:
            self._document.edit(name, switched)

        self._edit.start(EVERYTHING, lambda scenario, _: with_oldest_first(scenario, chosen), land)
