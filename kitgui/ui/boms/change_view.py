"""What an import would change, in groups that the user takes or leaves."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QWidget

from kitgui.model.import_change import BoardGroup, Difference, Group, ImportChange
from kitgui.model.jobs.export_change import JobGroup
from kitgui.model.stock_import import ReelGroup
from kitgui.ui.boms.findings import fill
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import plain_label

_HINTS: dict[Group, str] = {
    BoardGroup.DROPPED: "The files do not name them. Tick to set their builds to 0.",
    ReelGroup.UNLISTED: "They stay where they are. Tick if the list has all of your stock.",
    ReelGroup.UNPOSTED: "You have moved them, and the export does not show it yet. They stay where "
    "you put them. Tick if the export is right, and they are in their old slots.",
}
_USUAL_HINT = "Take the tick away to leave these as they are in the project."
_SUBJECTS = {BoardGroup: "Board", ReelGroup: "Reel", JobGroup: "Board of the job"}
_GROUPS_WIDTH = 360


class ChangeView(QWidget):
    """The groups with a tick each, beside the rows of the selected one."""

    chosen = Signal()

    def __init__(self, scenarios: int) -> None:
        super().__init__()
        self.choices: dict[Group, bool] = {}  # the user's, which outlast another reading
        self._change: ImportChange | None = None
        self._shown: list[Group] = []
        self.groups = QListWidget()
        self.groups.setAccessibleName("Kinds of change")
        self.groups.setFixedWidth(_GROUPS_WIDTH)
        columns = (
            *(Column(title, partial(self._subject, kind)) for kind, title in _SUBJECTS.items()),
            Column("Part", lambda row: row.part),
            Column("In the project", lambda row: row.before),
            Column("In the files", lambda row: row.after),
        )
        self.rows = TableView(columns, "What changes", stretch=len(columns) - 1)
        self._hint = plain_label(wrap=True)
        self.everywhere = QCheckBox(f"Change all {scenarios:,} &scenarios")
        self.everywhere.setVisible(scenarios > 1)
        left, right = vertical(self.groups, self.everywhere), vertical(self._hint, (self.rows, 1))
        horizontal(left, (right, 1), on=self, margins=4)
        self.groups.currentRowChanged.connect(self._show_rows)
        self.groups.itemChanged.connect(self._take_tick)
        self.everywhere.toggled.connect(self.chosen)

    def show_change(self, change: ImportChange) -> None:
        if change is self._change:
            return
        self._change, self._shown = change, list(change.groups)
        taken = change.taken(self.choices)
        with QSignalBlocker(self.groups):
            self.groups.clear()
            for group, rows in change.groups.items():
                count = len({r.subject for r in rows} if isinstance(group, BoardGroup) else rows)
                item = QListWidgetItem(f"{group} ({count:,})", self.groups)
                state = Qt.CheckState.Checked if group in taken else Qt.CheckState.Unchecked
                item.setCheckState(state)
            self.groups.setCurrentRow(0)
        self._show_rows()

    def _group(self) -> Group | None:
        return self._shown[self.groups.currentRow()] if self._shown else None

    def _subject(self, kind: type, row: Difference) -> str:
        """Each kind of group has a column of its own, and empty columns are hidden."""
        return row.subject if isinstance(self._group(), kind) else ""

    def _show_rows(self) -> None:
        group = self._group()
        rows = self._change.groups[group] if self._change and group else []
        self._hint.setText(_HINTS.get(group, _USUAL_HINT) if group else "Nothing changes.")
        for index, column in enumerate(self.rows.columns):
            self.rows.setColumnHidden(index, not any(map(column.value, rows)))
        fill(self.rows, rows, widest=340)  # which fits only the columns that are shown

    def _take_tick(self, item: QListWidgetItem) -> None:
        self.groups.setCurrentItem(item)
        self.choices[self._shown[self.groups.row(item)]] = (
            item.checkState() == Qt.CheckState.Checked
        )
        self.chosen.emit()
