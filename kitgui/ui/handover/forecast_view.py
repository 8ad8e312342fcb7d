"""The saving over the coming weeks: with no moves, with a few a job, and by a move list."""

from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from kitgui.model.aspects import SEARCH, TIMES, Aspect
from kitgui.model.outcome import duration_text, kit_time_text, payback_text
from kitgui.model.re_slotting.forecast import CHANGE_SECONDS, Forecast, Way
from kitgui.model.words import counted
from kitgui.ui.background import Derived
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.page import Page
from kitgui.ui.plots import Plot
from kitgui.ui.table import Column, TableView
from kitgui.ui.tasks import Task
from kitgui.ui.text import plain_label

_INPUTS = SEARCH | TIMES | Aspect.MOVE_LIST | Aspect.SCHEDULE
_HOW = "Each job takes reels out anyway. If they go back to better slots, nothing has to be moved."


class WayRow(NamedTuple):
    """A row of the table, and a line of the plot."""

    name: str
    way: Way
    payback: str


class ForecastView(QWidget):
    """It is worked out only while it is shown. Its owner shows its `answer` and `detail`."""

    changed = Signal()

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._document = page.document
        self._work = Derived(
            page.tasks, _INPUTS, self._show, progress=self._show, failed=self._refuse
        )
        self.answer, self.detail = "", ""
        self.plot = Plot("Weeks from today", "Saved (s a kit)", legend=True)
        self.plot.plotItem.legend.setOffset((-8, -8))
        self.table = TableView(_columns(), "Ways to a better layout")
        self.table.setSelectionMode(TableView.SelectionMode.NoSelection)
        self.table.setFixedHeight(5 * self.table.verticalHeader().defaultSectionSize())
        self.basis = plain_label(wrap=True)
        self.jobs_button = QPushButton("Go to Jobs to switch it on")
        self.jobs_button.clicked.connect(lambda: page.page_wanted.emit("Jobs"))
        footer = horizontal((self.basis, 1), self.jobs_button)
        vertical(self.table, (self.plot, 1), footer, on=self, margins=0)

    def refresh(self) -> None:
        scenario = self._document.scenario
        self.jobs_button.setVisible(not scenario.schedule.re_slots)

        def work(task: Task) -> Forecast:
            from kitgui.planning.re_slotting.forecast import forecast

            return forecast(scenario, task.stopped, task.report)

        if self._work.follow(scenario, work):
            self._tell("Working out the forecast…", _HOW, [])

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        """A forecast that is finished is kept. One that is not would slow other work."""
        super().hideEvent(event)
        if self._work.running:
            self._work.forget()

    def _show(self, found: Forecast) -> None:
        period = self._document.scenario.settings.labour.period
        ways = {
            "Re-slot, no moves": found.without_moves,
            f"Re-slot, {counted(found.extra_moves, 'move')} a job": found.with_extra_moves,
            "Move list": found.by_move_list,
        }
        rows = [
            WayRow(name, way, payback_text(way.payback(found.weeks_a_period), period))
            for name, way in ways.items()
            if way
        ]
        if not rows:
            return
        way, weeks = rows[0].way, counted(max(1, round(found.weeks)), "week")
        answer = f"With no moves: {kit_time_text(way.seconds_saved)} less a kit in {weeks}"
        detail = f"{_HOW} That then saves {duration_text(way.hours_saved)} a {period}."
        if way.seconds_saved <= 0:
            answer, detail = "Re-slotting would save nothing", "No change would repay its labour."
        self._tell(answer, detail, rows, _basis(found))

    def _refuse(self, message: str) -> None:
        self._tell("No forecast can be made", message, [])

    def _tell(self, answer: str, detail: str, rows: list[WayRow], basis: str = "") -> None:
        self.answer, self.detail = answer, detail
        self.basis.setText(basis)
        self.table.set_rows(rows)
        for column in range(len(self.table.columns)):
            self.table.fit_column(column)
        self.plot.clear_data()
        for series, (name, way, _) in enumerate(rows):
            saved = [way.before.seconds_per_kit - kit.seconds_per_kit for _, kit in way.kittings]
            weeks = [week for week, _ in way.kittings]
            self.plot.add_line(weeks, saved, name, series=series, marks=True)
        self.changed.emit()


def _columns() -> list[Column]:
    return [
        Column("Way", lambda row: row.name),
        Column("Saves", lambda row: kit_time_text(row.way.seconds_saved), hint="On each kit"),
        Column("New slots", lambda row: row.way.changes, ",", "Reels that go back elsewhere"),
        Column("Moves", lambda row: row.way.moves, ",", "Reels carried from slot to slot"),
        Column("Labour", lambda row: duration_text(row.way.labour_hours)),
        Column("Payback", lambda row: row.payback, hint="From today"),
    ]


def _basis(found: Forecast) -> str:
    jobs = f"{counted(found.jobs - found.known_jobs, 'job')} drawn from the builds"
    if found.known_jobs:
        more = f" and {jobs}" if found.jobs > found.known_jobs else ""
        jobs = f"the next {counted(found.known_jobs, 'job')} on the Jobs tab{more}"
    return f"For {jobs}. A new slot counts as {CHANGE_SECONDS:g} s of labour, to post and label it."
