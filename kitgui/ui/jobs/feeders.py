"""Choosing the reels that never go back."""

import pyqtgraph as pg
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from kitgui.model.jobs.feeders import rank_for_feeders, with_on_feeders
from kitgui.model.words import counted, some_of
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.controls import Number
from kitgui.ui.document import Document
from kitgui.ui.plots import Plot, series_colour
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import heading, plain_label

_USUAL_COUNT = 20
_LONGEST_CURVE = 300
_SIZE = QSize(860, 500)


class FeedersDialog(QDialog):
    """The curve of picks saved against the number of reels, and the list of the best."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Reels that never go back")
        self.resize(_SIZE.boundedTo(parent.screen().availableSize() * 0.9))
        self._document = document
        scenario = document.scenario
        demand = scenario.demand
        self._period = scenario.settings.labour.period
        ranking = self._ranking = rank_for_feeders(scenario)
        self.count = Number("reels", 0, len(ranking.parts), 1, 0)
        self.count.setAccessibleName("Reels to leave on feeders")
        self.count.setKeyboardTracking(True)
        self.count.setValue(len(demand.on_feeders) or _USUAL_COUNT)
        self.saving = heading()
        self.room = plain_label(wrap=True)
        self.plot = Plot("Reels left on feeders", f"Picks saved a {self._period}")
        self._curve = self.plot.add_line([], [])
        self._mark = pg.InfiniteLine(pen=pg.mkPen(series_colour(1), width=2), movable=True)
        self.plot.addItem(self._mark)
        columns = [
            Column("Part", lambda rank: ranking.parts[rank]),
            Column("Description", lambda rank: demand.part(ranking.parts[rank]).description),
            Column("Picks", lambda rank: ranking.picks[rank], ",.0f"),
        ]
        self.table = TableView(columns, "Reels to leave on feeders", stretch=1)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.accept_button = self.buttons.addButton("", QDialogButtonBox.ButtonRole.AcceptRole)
        self._arrange()
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.accepted.connect(self._apply)
        self.count.valueChanged.connect(self._show_count)
        self._mark.sigDragged.connect(lambda: self.count.setValue(round(self._mark.value())))
        self._show_count()

    @property
    def _chosen(self) -> tuple[str, ...]:
        return self._ranking.parts[: int(self.count.value())]

    def _arrange(self) -> None:
        top = horizontal(plain_label("Leave on feeders:"), self.count, (self.saving, 1))
        middle = horizontal((self.plot, 1), (self.table, 1))
        vertical(top, (middle, 1), self.room, self.buttons, on=self)

    def _show_count(self) -> None:
        count, curve = len(self._chosen), self._ranking.curve
        shown = curve[: max(_LONGEST_CURVE, count) + 1]
        self._curve.setData(range(len(shown)), shown)
        self._mark.setValue(count)
        self.table.set_rows(range(count))
        share = curve[count] / (self._ranking.all_picks or 1)
        self.saving.setText(f"Saves {curve[count]:,.0f} picks a {self._period}: {share:.0%} of all")
        room = sum(self._document.scenario.demand.part(part).slots for part in self._chosen)
        leaving = sorted(self._document.scenario.demand.on_feeders.difference(self._chosen))
        self.room.setText(
            f"They take the room of {counted(room, 'reel')} on each line. Plans, figures and pick "
            "lists leave their picks out. A fixed set of feeders can slow placement."
            + (f"\nThese would leave their feeders: {some_of(leaving, 6)}." if leaving else "")
        )
        self.accept_button.setText("Leave them on feeders" if count else "Leave none on feeders")

    def _apply(self) -> None:
        scenario = with_on_feeders(self._document.scenario, frozenset(self._chosen))
        self._document.edit("Leave reels on feeders", scenario)
