"""The slots of one bay from the front, where they are blocked and freed."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QKeySequence, QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from kitgui.model.floor import Slot
from kitgui.model.floor_edits.racks import set_blocked
from kitgui.ui.boxes import horizontal
from kitgui.ui.floor.editor import Editor
from kitgui.ui.racks.picture import bay_name
from kitgui.ui.table.clipboard import copy_cells
from kitgui.ui.text import plain_label, tooltip

_MOST_SLOTS_SHOWN, _MOST_ROWS_SEEN = 5000, 8
_CODE = Qt.ItemDataRole.UserRole
_FREE = QColor(120, 160, 210, 60)  # translucent, for both themes


class SlotTable(QTableWidget):
    """Shelves down and positions across. Ctrl+C copies the codes of the selected slots."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
        elif codes := {(at.row(), at.column()): at.data(_CODE) for at in self.selectedIndexes()}:
            rows, columns = (sorted(set(line)) for line in zip(*codes, strict=True))
            copy_cells([[codes.get((row, column), "") for column in columns] for row in rows])


class SlotForm(QWidget):
    """A table of the slots of the bay that was clicked."""

    parts_wanted = Signal()

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self._slots: dict[tuple[int, int], Slot] = {}
        self._shown: object = None
        self.title = plain_label(wrap=True)
        self.table = SlotTable()
        self.table.setAccessibleName("Slots of the bay")
        self.table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.table.setTabKeyNavigation(False)
        self.table.horizontalHeader().setMinimumSectionSize(
            self.fontMetrics().horizontalAdvance("000") + 4
        )
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().setMinimumSectionSize(16)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.table.itemSelectionChanged.connect(self._name_button)
        self.table.itemActivated.connect(self._toggle)
        self.block = QPushButton("Block")
        self.block.setToolTip(tooltip("No plan puts a part in a blocked slot."))
        self.block.clicked.connect(self._toggle)
        self.every_bay = QCheckBox("In all selected bays")
        self.parts = QPushButton("Show the parts in this rack")
        self.parts.clicked.connect(self.parts_wanted)
        row = horizontal(self.block, (self.every_bay, 1), spacing=8)
        column = QVBoxLayout(self)  # a form layout lets the table overlap the row below
        column.setContentsMargins(6, 2, 2, 8)
        column.setSpacing(4)
        column.addWidget(self.title)
        column.addWidget(self.table)
        column.addLayout(row)
        column.addWidget(self.parts)

    def refresh(self) -> None:
        scenario, cell = self._editor.document.scenario, self._editor.bay
        found = self._editor.floor.bay_at[cell] if cell else None
        fits = found is not None and found[0].shelves * found[0].positions <= _MOST_SLOTS_SHOWN
        for widget in (self.table, self.block, self.every_bay):
            widget.setVisible(fits)
        self.parts.setVisible(fits and bool(scenario.plan or scenario.today))
        if not (cell and found):
            self.title.setText("Click a bay to block some of its slots.")
        elif not fits:
            self.title.setText("This bay has too many slots to show.")
        else:
            self.title.setText(
                f"{bay_name(scenario, cell)}, from the front. Choose slots to block."
            )
            if found != self._shown:
                self._fill()
        self._shown = found

    def _fill(self) -> None:
        assert self._editor.bay
        rack, bay = self._editor.floor.bay_at[self._editor.bay]
        shelves = range(rack.shelves, 0, -1)
        positions = range(1, rack.positions + 1)[:: 1 if rack.counts_rightwards(bay) else -1]
        table, faint = self.table, self.palette().color(QPalette.ColorRole.PlaceholderText)
        table.setRowCount(len(shelves))
        table.setColumnCount(len(positions))
        table.setVerticalHeaderLabels(
            [f"Shelf {rack.codes.shelf.bare(shelf, rack.shelves)}" for shelf in shelves]
        )
        table.setHorizontalHeaderLabels(
            [rack.codes.position.bare(position, rack.positions) for position in positions]
        )
        self._slots = {}
        for row, shelf in enumerate(shelves):
            for column, position in enumerate(positions):
                slot = self._slots[row, column] = Slot(rack.id, bay.number, shelf, position)
                item = QTableWidgetItem("×" if slot[1:] in rack.blocked else "")
                item.setData(_CODE, rack.code(slot))
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                item.setToolTip(tooltip(rack.code(slot) + (", blocked" if item.text() else "")))
                item.setBackground(
                    QBrush(faint, Qt.BrushStyle.BDiagPattern) if item.text() else _FREE
                )
                table.setItem(row, column, item)
        rows = min(len(shelves), _MOST_ROWS_SEEN) * table.verticalHeader().defaultSectionSize()
        scrolls = table.horizontalScrollBar().sizeHint().height() if len(positions) > 9 else 0
        header = table.horizontalHeader().sizeHint().height()
        table.setFixedHeight(rows + header + scrolls + 2 * table.frameWidth())
        self._name_button()

    def _chosen(self) -> list[Slot]:
        places = ((index.row(), index.column()) for index in self.table.selectedIndexes())
        return [self._slots[place] for place in places if place in self._slots]

    def _blocks(self) -> bool:
        return any(map(self._editor.floor.has_slot, self._chosen())) or not self._chosen()

    def _name_button(self) -> None:
        self.block.setText("Block" if self._blocks() else "Unblock")
        self.block.setEnabled(bool(self._chosen()))

    def _toggle(self) -> None:
        editor, blocked = self._editor, self._blocks()
        cells = editor.selection if self.every_bay.isChecked() else set(filter(None, [editor.bay]))
        places = [(slot.shelf, slot.position) for slot in self._chosen()]
        editor.change(
            "Block slots" if blocked else "Unblock slots",
            lambda floor: set_blocked(floor, cells, places, blocked),
        )
