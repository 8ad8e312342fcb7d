"""Choosing moves, the move list, and the moves on the floor, side by side."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QPushButton,
    QSplitter,
    QStackedWidget,
    QWidget,
)

from kitgui.model.faults import layout_faults
from kitgui.model.move_lines import numbering_text, size_text
from kitgui.model.moves import batch_names
from kitgui.model.paperwork import Kind
from kitgui.ui import dialogs
from kitgui.ui.boxes import horizontal, scrolling, vertical
from kitgui.ui.handover.batch_tree import BatchTree
from kitgui.ui.handover.chooser import MoveChooser
from kitgui.ui.handover.controller import MoveListController
from kitgui.ui.handover.curve import SavingCurve
from kitgui.ui.handover.forecast_view import ForecastView
from kitgui.ui.handover.move_map import MoveMap
from kitgui.ui.handover.transfers import UnpostedNotice
from kitgui.ui.notice import Notice
from kitgui.ui.page import Page
from kitgui.ui.printing.wording import outcome_text, time_saved
from kitgui.ui.text import heading, plain_label

_WIDTHS = [320, 660, 300]
_LEAST_WIDTH_FOR_MAP = 1150
_NO_TODAY = (
    "To tell which reels are worth moving, kitgui must know where each one is now. Import a list "
    "of parts and their location codes, as your ERP exports it.\n\n"
    "Pick lists, labels and a map of a plan need no such list: see Paperwork."
)


class MovesView(QStackedWidget):
    """The chooser, the list and the map, or an invitation to import today's locations."""

    paperwork_wanted = Signal(object)  # a Kind
    today_wanted = Signal()

    def __init__(self, page: Page, listing: MoveListController) -> None:
        super().__init__()
        self._document = page.document
        self._listing = listing
        self.curve = SavingCurve(page.tasks, self)
        self.chooser = MoveChooser(page.document, self.curve, listing)
        self.answer, self.detail = heading(scale=1.5), plain_label(wrap=True)
        self.answer.setWordWrap(True)
        self.notice, self.tree, self.map = Notice(), BatchTree(), MoveMap()
        self.unposted = UnpostedNotice(page)
        self.print_button = QPushButton("Print the move list…")
        self.print_button.setFont(heading().font())
        self.labels_button = QPushButton("Labels…")
        self.summary_button = QPushButton("Summary…")
        self.map_button = QPushButton("Map")
        self.map_button.setCheckable(True)
        self.forecast, self.forecast_button = ForecastView(page), QPushButton("Forecast")
        self.forecast_button.setCheckable(True)
        self._across = QSplitter()
        self._list_or_map = QStackedWidget()
        self.import_button = QPushButton("Import today's locations…")
        self.adopt_button = QPushButton("The racks already follow the plan")
        self._buttons = {
            Kind.MOVES: self.print_button,
            Kind.LABELS: self.labels_button,
            Kind.SUMMARY: self.summary_button,
        }
        self.addWidget(self._invitation())
        self.addWidget(self._workplace())
        for kind, button in self._buttons.items():
            button.clicked.connect(lambda _=False, kind=kind: self.paperwork_wanted.emit(kind))
        self.import_button.clicked.connect(self.today_wanted)
        self.adopt_button.clicked.connect(self._adopt_plan)
        self.map_button.toggled.connect(self._arrange)
        self.forecast_button.toggled.connect(self._turn_forecast)
        self.map_button.clicked.connect(lambda: self.forecast_button.setChecked(False))
        listing.made.connect(lambda: self.forecast_button.setChecked(False))
        self.forecast.changed.connect(self._tell)
        self.tree.ticked.connect(listing.tick)
        self.tree.itemSelectionChanged.connect(self._draw)
        self.map.all_batches.toggled.connect(self._draw)
        listing.changed.connect(self.refresh)
        self.curve.changed.connect(self.chooser.refresh)
        page.tasks.busy_changed.connect(self.chooser.show_status)
        page.tasks.busy_changed.connect(self._tell)

    def refresh(self) -> None:
        scenario, listing = self._document.scenario, self._listing
        if not self.isVisible():
            return
        self.setCurrentIndex(1 if scenario.today else 0)
        self.adopt_button.setVisible(scenario.plan is not None)
        if listing.report or listing.misfit or not scenario.move_list:
            self.curve.follow(scenario if scenario.today and not listing.under_way else None)
        if self.forecast_button.isChecked() and scenario.today:
            self.forecast.refresh()
        self.chooser.refresh()
        self.unposted.follow(scenario)
        self.tree.show_report(listing.report)
        for button in self._buttons.values():
            button.setEnabled(listing.report is not None)
        self._tell()
        self._draw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def _arrange(self) -> None:
        """The map takes the place of the list on demand. A narrow screen has it nowhere else."""
        shows_map, narrow = self.map_button.isChecked(), self.width() < _LEAST_WIDTH_FOR_MAP
        title = "Map" if narrow else "Large map"
        self.map_button.setText("Back to the list" if shows_map else title)
        if narrow or shows_map:
            self._list_or_map.addWidget(self.map)
        elif self._across.indexOf(self.map) < 0:
            self._across.addWidget(self.map)
            self._across.setSizes(_WIDTHS)
            self.map.show()
        shown = self.forecast if self.forecast_button.isChecked() else self.tree
        self._list_or_map.setCurrentWidget(self.map if shows_map else shown)

    def _turn_forecast(self, shown: bool) -> None:
        if shown:
            self.map_button.setChecked(False)
        self._arrange()
        self.refresh()

    def _tell(self) -> None:
        scenario, report = self._document.scenario, self._listing.report
        size, remark = size_text(scenario.move_list), self._listing.remark
        if self.forecast_button.isChecked():
            answer, detail = self.forecast.answer, self.forecast.detail
        elif report and (total := report.total):
            only_put_aways = all(batch[0].is_put_away for batch in report.batches)
            answer = size if only_put_aways else f"{size}: {time_saved(total)}"
            period = scenario.settings.labour.period
            detail = outcome_text(total, period, only_put_aways=only_put_aways)
            detail = f"{detail} {numbering_text(report.batches)}".strip()
        elif self._listing.misfit:
            answer, detail = "The move list is out of date", ""
        elif scenario.move_list:
            answer, detail = size, "Measuring what they save…"
        elif self._listing.making:
            answer, detail = "Finding the best moves…", "The list appears here."
        elif remark:
            answer, detail, remark = "Nothing to move", remark, ""
        else:
            answer = "No moves chosen yet"
            detail = (
                "Say how many moves or hours you can spare, and press the button below them. "
                "Or press Forecast, to see what can be saved without moving a reel."
            )
        self.answer.setText(answer)
        self.detail.setText(detail)
        if misfit := self._listing.misfit:
            self.notice.tell(
                f"{misfit} Choose the moves again, and do not use the printed list.",
                {"Close the list": self._listing.close_list},
                serious=True,
            )
        elif report and report.doubts:
            doubts = "\n\n".join(report.doubts)
            self.notice.tell(
                f"{remark} Today's layout has gaps, so this list cannot know everything.".strip(),
                {"What is not known…": lambda: dialogs.show_problem(self, doubts)},
            )
        elif remark:
            self.notice.tell(remark, {})
        else:
            self.notice.hide()

    def _draw(self) -> None:
        floor, report, chosen = (
            self._document.scenario.floor,
            self._listing.report,
            self.tree.chosen(),
        )
        self.map.all_batches.setVisible(chosen is not None)
        if report is None or chosen is None:
            self.map.show_moves(floor, "The floor", [])
        elif self.map.all_batches.isChecked():
            self.map.show_moves(floor, "All moves", [at for lines in report.lines for at in lines])
        else:
            index, lines = chosen
            title = f"No. {lines[0].label}" if len(lines) == 1 else f"{len(lines):,} lines"
            if tuple(lines) == report.lines[index]:
                title = batch_names(report.batches)[index]
            self.map.show_moves(floor, title, lines)

    def _adopt_plan(self) -> None:
        scenario = self._document.scenario
        if scenario.plan and layout_faults(scenario, scenario.plan.layout):
            dialogs.show_problem(self, "The plan no longer fits. Mend it on the Plan tab first.")
        elif scenario.plan:
            adopted = replace(scenario, today=scenario.plan.layout)
            self._document.edit("Take the plan for today's layout", adopted)

    def _invitation(self) -> QWidget:
        invitation, words = QWidget(), plain_label(_NO_TODAY, wrap=True)
        words.setFixedWidth(460)
        words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        words.setMinimumHeight(words.heightForWidth(460))
        column = vertical(2, on=invitation, spacing=12)
        title = heading("Where are the reels today?", 1.5)
        for widget in (title, words, self.import_button, self.adopt_button):
            column.addWidget(widget, alignment=Qt.AlignmentFlag.AlignHCenter)
        column.addStretch(3)
        return invitation

    def _workplace(self) -> QWidget:
        side = scrolling(self.chooser, self.chooser.minimumSizeHint().width() + 20)
        buttons = horizontal(*self._buttons.values(), 0, self.forecast_button, self.map_button)
        middle = QWidget()
        column = vertical(
            self.answer,
            self.detail,
            self.notice,
            self.unposted,
            buttons,
            on=middle,
            margins=(6, 0, 0, 0),
        )
        self._list_or_map.addWidget(self.tree)
        self._list_or_map.addWidget(self.forecast)
        column.addWidget(self._list_or_map, 1)
        across = self._across
        across.setObjectName("handover-moves")
        across.setChildrenCollapsible(False)
        for part in (side, middle, self.map):
            across.addWidget(part)
        across.setSizes(_WIDTHS)
        return across
