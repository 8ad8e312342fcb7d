"""Asking where the racks should stand, watching the search, and keeping what it finds."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QProgressBar, QPushButton, QWidget

from kitgui.model.arrangement import Arrangement, moved_racks
from kitgui.model.aspects import TIMES, TRAVEL
from kitgui.model.floor import Cell, Floor
from kitgui.model.outcome import hours_a_period
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.rack_moves import with_racks_moved
from kitgui.ui import wording
from kitgui.ui.background import Derived
from kitgui.ui.boxes import boxed, horizontal, split, vertical
from kitgui.ui.canvas import FloorCanvas, Legend, move_arrows
from kitgui.ui.canvas.legend import FLOOR_SIGNS
from kitgui.ui.floor import readouts
from kitgui.ui.floor.limits_form import LimitsForm
from kitgui.ui.page import Page
from kitgui.ui.shell.scenarios import add_scenario
from kitgui.ui.shell.theme import leading_button
from kitgui.ui.tasks import Task
from kitgui.ui.text import heading, wrapped_label

if TYPE_CHECKING:
    from kitgui.planning.arranging.search import ArrangingProgress

_PURPOSE = "Racks move with their reels and keep their labels. The result is a new scenario."
_MOST_ARROWS = 8


def search_seconds(floor: Floor) -> float:
    """Under a minute for any room."""
    return min(max(0.45 * len(floor.bay_at), 6.0), 45.0)


class ArrangeView(QWidget):
    """It takes the editor's place on the Floor tab, so that no edit disturbs the search."""

    closed = Signal()

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page = page
        self._search: Derived[Arrangement] = Derived(
            page.tasks,
            TRAVEL | TIMES,
            self._show_result,
            progress=self._show_progress,
            failed=self._start_over,
            doing="arranging the racks",
        )
        self.found: Arrangement | None = None
        self.canvas, self.legend = FloorCanvas("Arrangement of the racks"), Legend()
        self.form = LimitsForm()
        self.search_button = leading_button("Search")
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName("Search")
        self.verdict = wrapped_label()
        self.keep_button = leading_button("Keep as a new scenario…")
        self.back_button = QPushButton("Back to drawing")
        self._lay_out()
        self.form.changed.connect(self._start_over)
        self.canvas.cell_clicked.connect(self._toggle_fixed)
        self.search_button.clicked.connect(self._search_or_stop)
        self.keep_button.clicked.connect(self._keep)
        self.back_button.clicked.connect(self.leave)

    def refresh(self) -> None:
        scenario = self._page.document.scenario
        self.form.show_floor(scenario.floor)
        if not self._search.is_for(scenario, _layout(scenario), self.form.limits()):
            was_running = self._search.running
            self._start_over("The search was given up, as the scenario changed." * was_running)

    def leave(self) -> None:
        self._start_over()
        self.closed.emit()

    def _lay_out(self) -> None:
        purpose = wrapped_label()
        purpose.setText(_PURPOSE)
        side = vertical(
            heading("Where should the racks stand?", 1.1),
            purpose,
            (self.form, 1),
            self.verdict,
            self.progress,
            self.keep_button,
            horizontal((self.search_button, 1), self.back_button),
            margins=(6, 4, 4, 4),
        )
        room = vertical((self.canvas, 1), self.legend, margins=0)
        columns = split("floor-arranging", {boxed(room): 980, boxed(side): 330})
        columns.setStretchFactor(0, 1)
        vertical(columns, on=self, margins=0)
        self.setFocusProxy(self.search_button)

    def _toggle_fixed(self, cell: Cell) -> None:
        floor = self.canvas.floor
        if floor and cell in floor.bay_over and not (self._search.running or self.found):
            self.form.toggle_fixed(floor.bay_over[cell][0].id)

    def _search_or_stop(self) -> None:
        if self._search.running:
            self._search.stop()
            return
        scenario, limits = self._page.document.scenario, self.form.limits()
        floor, layout, settings = scenario.floor, _layout(scenario), scenario.settings

        def work(task: Task) -> Arrangement:
            from kitgui.planning.arranging.search import arrange_racks

            return arrange_racks(
                floor,
                scenario.picked,
                layout,
                settings,
                limits,
                search_seconds(floor),
                iterations=settings.iterations,
                seed=settings.seed,
                stopped=task.stopped,
                report=task.report,
            )

        self._start_over()
        self._search.follow(scenario, work, layout, limits)
        self.progress.setRange(0, 0)
        self._show(floor, "Preparing the search…")

    def _start_over(self, words: str = "") -> None:
        self._search.forget()
        self.found = None
        self._show(self._page.document.scenario.floor, words)

    def _show_progress(self, progress: "ArrangingProgress") -> None:
        self.progress.setRange(0, 100)
        self.progress.setValue(round(100 * progress.done))
        best = wording.metres(progress.metres_per_kit)
        self._show(progress.floor, f"Trying arrangements. The best so far: {best} a kit.")

    def _show_result(self, found: Arrangement) -> None:
        self.found, words = found, found.verdict
        if not found.changes_nothing:
            labour = self._page.document.scenario.settings.labour
            saved = hours_a_period(found.before.hours - found.after.hours, labour)
            words += f" That saves {saved}."
        self._show(found.floor, words)

    def _show(self, floor: Floor, words: str) -> None:
        running, today = self._search.running, self._page.document.scenario.floor
        has_result = bool(self.found and not self.found.changes_nothing)
        self.verdict.setText(words)
        self.verdict.setVisible(bool(words))
        self.progress.setVisible(running)
        self.keep_button.setVisible(has_result)
        self.form.setEnabled(not running)
        self.search_button.setText("Stop" if running else "Search")
        self.search_button.setVisible(not has_result)
        fixed, moved = self.form.limits().fixed, moved_racks(today, floor) if has_result else []
        colours, classes = readouts.class_colours(floor)
        canvas = self.canvas
        canvas.set_floor(floor)
        canvas.set_bay_colours(colours)
        bays = [bay.cell for rack in floor.racks if rack.id in fixed for bay in rack.bays]
        canvas.set_highlight("fixed", bays, hatched=True)
        canvas.set_highlight("moved", [cell for rack in moved for cell in rack.cells()])
        ways = {(today.rack_by_id[rack.id].bays[0].cell, rack.bays[0].cell): 1 for rack in moved}
        canvas.set_paths("moves", move_arrows(ways) if len(ways) <= _MOST_ARROWS else [])
        self.legend.set_entries([*FLOOR_SIGNS, ("hatch", "Fixed"), *classes])

    def _keep(self) -> None:
        document = self._page.document
        if self.found:
            moved = with_racks_moved(document.scenario, self.found.floor)
            if add_scenario(self, document, moved, "Racks moved"):
                self.leave()


def _layout(scenario: Scenario) -> Layout:
    return scenario.today or (scenario.plan.layout if scenario.plan else {})
