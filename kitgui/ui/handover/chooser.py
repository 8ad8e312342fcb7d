"""How many moves to make: by number, by the hours at hand, or by a point of the curve."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDoubleSpinBox,
    QFormLayout,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QSpinBox,
    QWidget,
)

from kitgui.model.outcome import Outcome, duration_text, kit_time_text, payback_text
from kitgui.model.plan_edits import with_labour
from kitgui.model.words import counted
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.controls import Number
from kitgui.ui.document import Document
from kitgui.ui.folding import FoldingSection
from kitgui.ui.handover.controller import MoveListController
from kitgui.ui.handover.curve import CurvePoint, SavingCurve
from kitgui.ui.handover.saving_plot import SavingPlot
from kitgui.ui.settings_forms import LabourForm
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import heading, plain_label, tooltip
from kitgui.ui.wording import metres

_USUAL_MOVES = 50
_PAYBACK_COLUMN = 4


class MoveChooser(QWidget):
    """The panel that asks how many moves can be made, and shows what each number would save."""

    def __init__(self, document: Document, curve: SavingCurve, listing: MoveListController) -> None:
        super().__init__()
        self._document = document
        self._curve = curve
        self._listing = listing
        self._by_hours = False
        self.moves = QSpinBox(minimum=1, maximum=999_999, singleStep=10, suffix=" moves")
        self.moves.setAccessibleName("Number of moves")
        self.moves.setValue(_USUAL_MOVES)
        self.hours = QDoubleSpinBox(minimum=0.1, maximum=9999, singleStep=0.5, suffix=" hours")
        self.hours.setDecimals(1)
        self.hours.setAccessibleName("Hours of labour at hand")
        self.list_button = QPushButton()
        self.list_button.setFont(heading().font())
        self.whole_button = QPushButton("List all moves of the whole plan")
        self.whole_button.setToolTip(
            tooltip(
                "Reach the saving of the Plan tab's plan. Moves that save nothing are left out."
            )
        )
        self.close_button = QPushButton("Close this list and choose new moves")
        self.stop_button = QPushButton("Stop")
        self.status = plain_label(wrap=True)
        self.plot = SavingPlot()
        self.table = TableView(self._columns(), "Choices of moves", stretch=_PAYBACK_COLUMN)
        self.table.setSelectionMode(TableView.SelectionMode.SingleSelection)
        self.table.setMinimumHeight(130)
        self.table.horizontalHeader().setSectionsClickable(False)
        self.table.horizontalHeader().setSortIndicatorShown(False)
        self.seconds = Number("s", 0, 3600, step=5, decimals=0)
        self.seconds.setToolTip(tooltip("To shift one reel and book it. The walk comes on top."))
        self._labour = LabourForm(document)
        self._title, self._asking = heading(scale=1.15), QWidget()
        self._busy = QProgressBar(maximum=0, textVisible=False)
        self._lay_out()
        self._connect()

    def refresh(self) -> None:
        scenario, curve, listing = self._document.scenario, self._curve, self._listing
        report, choosing = listing.report, not listing.under_way
        labour = scenario.settings.labour
        self._title.setText("How many reels can you move?" if choosing else "The work so far")
        for widget in (self._asking, self.table):
            widget.setVisible(choosing)
        self.whole_button.setVisible(choosing and scenario.plan is not None)
        self.close_button.setVisible(not choosing)
        self.show_status()
        marked = report.total if report else None
        points = [_as_listed(point, marked) for point in curve.points]
        outcomes = [at.outcome for at in points]
        if report and not choosing:
            reached = [*report.standing.done, False].index(False)
            outcomes = [at for at in report.outcomes if at.measured]
            marked = next((at for at in report.outcomes[:reached][::-1] if at.measured), None)
        self.plot.show_outcomes(outcomes, marked, labour.period, pickable=choosing)
        self.table.set_rows(points)
        for column in range(_PAYBACK_COLUMN):  # later points have longer texts
            self.table.fit_column(column)
        if not listing.making:
            self.table.select_key(marked.moves if marked else None)
        self._labour.refresh()
        self.seconds.show_value(labour.seconds_per_move)
        self._convert(self._by_hours)

    def show_status(self) -> None:
        for working in (self._busy, self.stop_button):
            working.setVisible(self._listing.making or self._curve.searching)
        self.status.setText(self._status())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        typing = self.moves.hasFocus() or self.hours.hasFocus()
        if typing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._list()
        else:
            super().keyPressEvent(event)

    def _columns(self) -> list[Column]:
        def payback(periods: float | None) -> str:
            return payback_text(periods, self._document.scenario.settings.labour.period)

        return [
            Column("Moves", lambda at: at.outcome.moves, ","),
            Column("Saves", lambda at: kit_time_text(at.outcome.seconds_saved), hint="On each kit"),
            Column("Walk", lambda at: metres(at.outcome.after.metres_per_kit), hint="For a kit"),
            Column("Labour", lambda at: duration_text(at.outcome.labour_hours)),
            Column("Payback", lambda at: payback(at.outcome.payback)),
        ]

    def _lay_out(self) -> None:
        numbers = horizontal((self.moves, 1), plain_label("or"), (self.hours, 1))
        vertical(numbers, self.list_button, on=self._asking, margins=0)
        self._busy.setFixedSize(44, 10)
        status = horizontal((self.status, 1), self._busy, self.stop_button)
        assumptions = QWidget()
        form = QFormLayout(assumptions)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Time per move", self.seconds)
        form.addRow(self._labour)
        self._labour.layout().setContentsMargins(0, 0, 0, 0)  # type: ignore[union-attr]
        column = vertical(self._title, self._asking, status, on=self, margins=(0, 0, 6, 0))
        for widget in (self.plot, self.table):
            # They share what is left, and the panel scrolls only below their least heights.
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            column.addWidget(widget, 1)
        column.addWidget(self.whole_button)
        column.addWidget(self.close_button)
        column.addWidget(FoldingSection("Times behind the labour and payback", assumptions))

    def _connect(self) -> None:
        self.moves.valueChanged.connect(lambda: self._convert(by_hours=False))
        self.hours.valueChanged.connect(lambda: self._convert(by_hours=True))
        self.list_button.clicked.connect(self._list)
        self.whole_button.clicked.connect(self._listing.list_whole_plan)
        self.close_button.clicked.connect(self._listing.close_list)
        self.stop_button.clicked.connect(self._stop)
        self.plot.picked.connect(self._pick)
        self.table.selected.connect(self._pick_row)
        self.seconds.valueChanged.connect(self._set_seconds)

    def _status(self) -> str:
        listing, curve = self._listing, self._curve
        if listing.making:
            return "Finding the best moves…"
        if listing.report and listing.under_way:
            done = listing.report.standing.done
            return (
                f"Done: {sum(done)} of {counted(len(done), 'batch', 'batches')}. "
                "Today's layout follows your ticks."
            )
        if curve.searching:
            return "Working out what fewer and more moves would save…"
        if curve.points:
            return "Or click a point, or a row of the table."
        return curve.refusal or "Nothing better than today's layout was found."

    def _convert(self, by_hours: bool) -> None:
        """The box that was typed in last decides, and the other shows about as much."""
        self._by_hours = by_hours
        listed = self._listing.report.total if self._listing.report else None
        known = [*(at.outcome for at in self._curve.points), *filter(None, [listed])]
        outcomes = [at for moves, at in sorted({at.moves: at for at in known}.items()) if moves]
        scenario = self._document.scenario
        floor, labour = scenario.floor, scenario.settings.labour
        walk = (floor.rows + floor.columns) / 2 * floor.cell_m / labour.walking_speed
        each = (labour.seconds_per_move + walk) / 3600  # until the curve knows better
        moves = [0, *(at.moves for at in outcomes), self.moves.maximum()]
        hours = [0, *(at.labour_hours for at in outcomes)]
        hours.append(moves[-1] * (hours[-1] / moves[-2] if outcomes else each))
        with QSignalBlocker(self.moves), QSignalBlocker(self.hours):
            if by_hours:
                self.moves.setValue(int(np.interp(self.hours.value(), hours, moves)))
            elif not self.hours.hasFocus():
                self.hours.setValue(float(np.interp(self.moves.value(), moves, hours)))
        self.list_button.setText(
            f"List the best moves for {duration_text(self.hours.value())}"
            if by_hours
            else f"List the best {counted(self.moves.value(), 'move')}"
        )

    def _list(self) -> None:
        known = [at.option.layout for at in self._curve.points]
        hours = self.hours.value() if self._by_hours else float("inf")
        self._listing.list_within(self.moves.value(), known, hours)

    def _pick(self, index: int) -> None:
        point = self._curve.points[index]
        self.moves.setValue(point.outcome.moves)
        self._convert(by_hours=False)
        self._listing.take(point.option.batches)

    def _pick_row(self) -> None:
        for position in self.table.selected_positions():
            self._pick(position)

    def _stop(self) -> None:
        (self._listing.cancel if self._listing.making else self._curve.stop)()

    def _set_seconds(self, seconds: float) -> None:
        scenario = with_labour(self._document.scenario, seconds_per_move=seconds)
        self._document.edit("Change the time per move", scenario)


def _as_listed(point: CurvePoint, listed: Outcome | None) -> CurvePoint:
    """The list has had a longer search than the curve, and one number of moves has one answer."""
    if listed and listed.measured and listed.moves == point.outcome.moves:
        return replace(point, outcome=listed)
    return point
