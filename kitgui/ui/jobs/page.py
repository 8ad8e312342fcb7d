"""The Jobs tab."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QKeySequence, QShortcut
from PySide6.QtWidgets import QStackedLayout, QVBoxLayout, QWidget

from kitgui.model.aspects import Aspect, changed
from kitgui.model.jobs.edits import move_job
from kitgui.model.jobs.lines import with_lines_given
from kitgui.model.jobs.plan import JobsPlan
from kitgui.model.jobs.sheets import JobsTime, bound_text, saving_text
from kitgui.model.project import ImportPurpose, Scenario
from kitgui.ui.average_kit import AverageKit
from kitgui.ui.background import Derived
from kitgui.ui.boxes import boxed, split, vertical
from kitgui.ui.document import Document
from kitgui.ui.handover.transfers import UnpostedNotice
from kitgui.ui.jobs.commands import JobsCommands
from kitgui.ui.jobs.details import JobsDetails
from kitgui.ui.jobs.handing_out import HandingOut
from kitgui.ui.jobs.importing import JobsImport
from kitgui.ui.jobs.lines_dialog import LinesDialog
from kitgui.ui.jobs.notices import DayWarnings, JobsNotice
from kitgui.ui.jobs.offer import PICKS_REST_ON, OrderOffer
from kitgui.ui.jobs.re_slot_switch import ReSlotSwitch
from kitgui.ui.jobs.rows import (
    BOARD,
    HOURS,
    QUANTITY,
    JobsOutlook,
    listed_jobs,
    outlook_of,
    rows_of,
)
from kitgui.ui.jobs.table import JobsTable
from kitgui.ui.jobs.toolbar import JobsToolbar
from kitgui.ui.jobs.welcome import JobsWelcome
from kitgui.ui.page import Page
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import heading, menu_text, plain_label

_SHOWN = PICKS_REST_ON | Aspect.PLAN | Aspect.ROUTES | Aspect.GOAL | Aspect.HANDLING
_PLANNED_AT_ONCE = 2_500  # BOM lines of the jobs that wait; more are planned in the background
_LINES_FOR_A_JOB = 10  # what a job costs beside its parts
_NOTHING = JobsOutlook(JobsPlan(()))


class JobsPage(Page):
    """The coming jobs, with the reels to pick, keep and put back for each."""

    exports_wanted = Signal()  # those that were read on the BOMs tab

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks)
        self.commands = JobsCommands(self)
        self.importing = JobsImport(self)
        self.re_slot, self.unposted = ReSlotSwitch(self), UnpostedNotice(self)
        self.paper = HandingOut(self, self.re_slot.cancel)
        self.welcome = JobsWelcome()
        self.toolbar = JobsToolbar(document, self.commands)
        self.table = JobsTable(document)
        self.sentence = heading("", 1.15)
        self.offer = OrderOffer(document, tasks)
        self.bound = plain_label(wrap=True)
        self.average = AverageKit(document, tasks)
        self.details = JobsDetails(self.commands, self.paper)
        self.picture = self.details.picture
        self.notice = JobsNotice(self.commands, self.paper)
        self.warnings = DayWarnings(self.details)
        self.all_done = QAction("&Show all jobs that are done or finished", self, checkable=True)
        self._shown: Scenario | None = None  # during a drag, it is not the document's
        self._outlook = _NOTHING
        self._counting = Derived[tuple[Scenario, list[int], JobsOutlook]](
            tasks, _SHOWN, lambda found: self._show_outlook(*found)
        )
        self._timing = Derived(tasks, _SHOWN, self.sentence.setText)
        self._is_typing = False
        self._views = QStackedLayout(self)
        self._views.addWidget(self.welcome)
        self._views.addWidget(self._workspace())
        self._fill_menus()
        self._connect()

    def refresh(self) -> None:
        scenario = self.document.scenario
        self._views.setCurrentIndex(bool(scenario.schedule.lines) or self._is_typing)
        self.welcome.refresh(bool(scenario.demand.boards))
        self.toolbar.refresh()
        self.unposted.follow(scenario)
        if changed(self._shown, scenario, _SHOWN):
            self._show(scenario)

    def take_files(self, paths: Sequence[Path]) -> None:
        self.importing.read(paths)

    def read_again(self) -> None:
        """Jobs that came along with the BOMs and the stock list are read again with those."""
        if any(file.purpose is ImportPurpose.JOBS for file in self.document.project.imported):
            self.importing.read_again()
        else:
            self.exports_wanted.emit()

    def type_job(self) -> None:
        self._is_typing = True
        self.refresh()
        self._type_board(len(self.document.scenario.schedule.jobs))

    def add_rush_job(self) -> None:
        self._type_board(self.commands.add_rush_job(self.toolbar.line))

    def print_sheets(self) -> None:
        """Those of the first day that lacks any."""
        if self._outlook.plan.jobs or self._outlook.void:
            self.paper.print(self._outlook.due())
        elif self._counting.running:
            self.said.emit("The picks are still being counted. Print once they show.")
        else:
            self.said.emit("No job has a sheet to print yet.")

    def edit_lines(self) -> None:
        dialog = LinesDialog(self, self.document)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def choose_feeders(self) -> None:
        from kitgui.ui.jobs.feeders import FeedersDialog  # its plot is slow to import

        dialog = FeedersDialog(self, self.document)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _type_board(self, index: int) -> None:
        self.table.setFocus()
        self.table.go_to_job(index, BOARD)
        self.table.edit(self.table.currentIndex())

    def _show(self, scenario: Scenario) -> None:
        self._shown = scenario
        self._counting.forget()
        self._timing.forget()
        scenario = replace(scenario, schedule=with_lines_given(scenario.schedule, scenario.demand))
        listed = listed_jobs(scenario.schedule, self.all_done.isChecked())
        wanted = {QUANTITY: scenario.stock.has_quantities, HOURS: scenario.schedule.line_hours}
        self.table.wanted_columns = {column for column, is_wanted in wanted.items() if is_wanted}
        boards = (
            scenario.demand.board_named(j.board) for j in scenario.schedule.jobs if j.has_work
        )
        if (
            sum(_LINES_FOR_A_JOB + len(board.lines) for board in boards if board)
            <= _PLANNED_AT_ONCE
        ):
            self._show_outlook(scenario, listed, outlook_of(scenario, listed))
            return
        self._outlook = _NOTHING  # its indexes may be those of other jobs by now
        self.table.show_rows(rows_of(scenario.schedule, listed, _NOTHING))
        self.sentence.setText("Counting the picks…")
        self.details.show_out(scenario)
        self._counting.follow(
            scenario, lambda task: (scenario, listed, outlook_of(scenario, listed))
        )

    def _show_outlook(self, scenario: Scenario, listed: list[int], outlook: JobsOutlook) -> None:
        self._outlook, plan = outlook, outlook.plan
        self.table.show_rows(rows_of(scenario.schedule, listed, outlook))
        self.notice.show_outlook(scenario.schedule, outlook)
        self.warnings.show_outlook(scenario.schedule, outlook)
        self.details.show_outlook(scenario, outlook)
        self.re_slot.show_plan(plan)
        self._show_picture()
        self._show_buttons()
        self.bound.setText(bound_text(plan, outlook.least_picks) if plan.jobs else "")
        if not plan.jobs:
            self.sentence.setText("No job waits. Add the next ones.")
            return
        self.sentence.setText(saving_text(plan))
        self._timing.follow(scenario, lambda task: saving_text(plan, _time(scenario, plan, task)))

    def _show_picture(self) -> None:
        self.picture.show_jobs(self._outlook.plan.of_line(self.toolbar.line).jobs)
        self.details.show_selected(self._selected())

    def _show_buttons(self) -> None:
        count = len(self._outlook.plan.jobs)
        self.toolbar.show_search(running=self.offer.running, possible=count > 1)
        self.toolbar.sheets_button.setEnabled(count > 0 or bool(self._outlook.void))

    def _selected(self) -> set[int]:
        """The indexes of the selected jobs that have picks."""
        return {row.index for row in self.table.selected_rows() if row.picks is not None}

    def _follow_selection(self) -> None:
        if jobs := [row.job for row in self.table.selected_rows() if row.job]:
            self.toolbar.choose_line(jobs[0].line)
        self.details.show_selected(self._selected())

    def _follow_replacement(self) -> None:
        self._is_typing = False
        self.notice.forget_answers()

    def _try_move(self, index: int, target: int) -> None:
        schedule = move_job(self.commands.schedule, index, target)
        self._show(replace(self.document.scenario, schedule=schedule))

    def _end_move(self, keep: bool) -> None:
        if keep and self._shown:
            self.commands.change("Move a job", self._shown.schedule)
        self.refresh()

    def _workspace(self) -> QWidget:
        self.sentence.setWordWrap(True)
        above = self.sentence, self.bound, self.average, self.offer
        right = boxed(vertical(*above, (self.details, 1), self.re_slot, margins=0))
        splitter = split("jobs", {self.table: 740, right: 600})
        splitter.setHandleWidth(12)
        workspace = QWidget()
        column = QVBoxLayout(workspace)
        column.addWidget(self.toolbar)
        column.addWidget(splitter, 1)
        column.addWidget(self.notice)  # below, so that no row moves under the mouse
        column.addWidget(self.warnings)
        column.addWidget(self.unposted)
        return workspace

    def _fill_menus(self) -> None:
        importing, table = self.importing, self.table
        menu = self.toolbar.add_menu
        menu.addAction("&Import a file…", importing.choose_files)
        menu.addAction("&Paste a table\tCtrl+V", importing.paste)
        menu.addAction("&Type a job", self.type_job)
        rush = menu.addAction("Add a &rush job", self.add_rush_job)
        table.addAction("Run &earlier\tAlt+Up", lambda: table.shift(-1))
        table.addAction("Run la&ter\tAlt+Down", lambda: table.shift(1))
        table.addAction("Cancel the &job", table.removal_wanted.emit)
        table.addActions([rush, self.all_done])

    def _fill_sheets_menu(self) -> None:
        menu, outlook = self.toolbar.sheets_menu, self._outlook
        menu.clear()
        choices = {
            outlook.due_text(): outlook.due(),
            "the selected jobs": self._selected(),
            "all jobs": {planned.index for planned in outlook.plan.jobs},
        }
        for at, (name, indexes) in enumerate(choices.items()):
            keys = "" if at else "\tCtrl+P"
            for title, hand_out in (
                (f"Print {menu_text(name)}…{keys}", self.paper.print),
                (f"Save {menu_text(name)} as PDF, Excel or CSV…", self.paper.save),
            ):
                action = menu.addAction(title, partial(hand_out, indexes))
                action.setEnabled(bool(indexes) or not at)
            menu.addSeparator()

    def _connect(self) -> None:
        welcome, table = self.welcome, self.table
        welcome.boms_button.clicked.connect(lambda: self.page_wanted.emit("BOMs"))
        welcome.files_button.clicked.connect(self.importing.choose_files)
        welcome.paste_button.clicked.connect(self.importing.paste)
        welcome.type_button.clicked.connect(self.type_job)
        welcome.feeders_button.clicked.connect(self.choose_feeders)
        self.toolbar.feeders_wanted.connect(self.choose_feeders)
        self.toolbar.again_button.clicked.connect(self.read_again)
        self.toolbar.lines_button.clicked.connect(self.edit_lines)
        self.toolbar.sheets_menu.aboutToShow.connect(self._fill_sheets_menu)
        self.toolbar.line_chosen.connect(self._show_picture)
        self.toolbar.search_button.clicked.connect(self.re_slot.cancel)
        self.toolbar.search_button.clicked.connect(self.offer.start_or_stop)
        self.offer.running_changed.connect(self._show_buttons)
        self.offer.said.connect(self.said)
        table.ticked.connect(self.commands.tick)
        table.dragged.connect(self._try_move)
        table.dropped.connect(self._end_move)
        table.import_wanted.connect(self.importing.paste)
        table.removal_wanted.connect(lambda: self.commands.remove(table.selected_rows()))
        table.selected.connect(self._follow_selection)
        self.picture.job_clicked.connect(table.go_to_job)
        self.all_done.toggled.connect(lambda: self._show(self.document.scenario))
        self.document.replaced.connect(self._follow_replacement)
        QShortcut(QKeySequence.StandardKey.Paste, self, self.importing.paste)


def _time(scenario: Scenario, plan: JobsPlan, task: Task) -> JobsTime:
    from kitgui.planning.jobs.sheets import jobs_time

    return jobs_time(scenario, plan, task.stopped)
