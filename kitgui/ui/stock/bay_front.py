"""One bay's shelves, as a picker in the aisle sees them."""

from collections.abc import Collection

from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QBrush, QIcon, QMouseEvent, QPainter, QPalette, QPen, QPixmap
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHeaderView, QTableWidget
from PySide6.QtWidgets import QTableWidgetItem as Item

from kitgui.model.codes import Numbering
from kitgui.model.floor import Bay, Cell, Rack, Slot
from kitgui.ui.plots import series_colour
from kitgui.ui.stock.picture import Picture, bay_name
from kitgui.ui.text import tooltip


class BayFront(QTableWidget):
    """A drag is followed by hand, not by QDrag, so that it can end on the floor as well."""

    dragged = Signal(str, QPoint)  # a part, and where on the screen the mouse is
    dropped = Signal(str, QPoint)

    def __init__(self) -> None:
        super().__init__()
        self.cell: Cell | None = None
        self._slots: dict[tuple[int, int], Slot] = {}
        self._parts: dict[Slot, str] = {}
        self._press: tuple[str, QPoint] | None = None
        self._dragging = False
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 0.9)
        self.setFont(font)
        metrics = self.fontMetrics()
        self.horizontalHeader().setMinimumSectionSize(metrics.horizontalAdvance("0" * 8))
        self.verticalHeader().setMinimumSectionSize(metrics.height() + 4)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
            header.setSectionsClickable(False)
            header.setHighlightSections(False)

    def show_bay(self, picture: Picture, cell: Cell, found: Collection[str]) -> None:
        """The parts in `found` stand out."""
        scenario = picture.subject.scenario
        rack, bay = scenario.floor.bay_at[cell]
        if cell != self.cell:
            self.setCurrentCell(-1, -1)
        self.cell = cell
        self.setAccessibleName(bay_name(scenario, cell))
        shelves = range(rack.shelves, 0, -1)
        positions = range(1, rack.positions + 1)[:: 1 if counts_rightwards(rack, bay) else -1]
        self.setRowCount(len(shelves))
        self.setColumnCount(len(positions))
        self.setVerticalHeaderLabels(_labels("Shelf", rack.codes.shelf, shelves))
        self.setHorizontalHeaderLabels(_labels("Position", rack.codes.position, positions))
        self._slots = {
            (row, column): Slot(rack.id, bay.number, shelf, position)
            for row, shelf in enumerate(shelves)
            for column, position in enumerate(positions)
        }
        held = picture.parts_by_slot
        self._parts = {slot: held[slot][0] for slot in self._slots.values() if slot in held}
        for place, slot in self._slots.items():
            self.setItem(*place, self._item(picture, slot, found))

    def slot_at(self, on_screen: QPoint) -> Slot | None:
        point = self.viewport().mapFromGlobal(on_screen)
        if not (self.isVisible() and self.viewport().rect().contains(point)):
            return None
        index = self.indexAt(point)
        return self._slots.get((index.row(), index.column()))

    def current_slot(self) -> Slot | None:
        return self._slots.get((self.currentRow(), self.currentColumn()))

    def current_part(self) -> str | None:
        slot = self.current_slot()
        return self._parts.get(slot) if slot else None

    def select_slot(self, wanted: Slot | None) -> None:
        place = next((place for place, slot in self._slots.items() if slot == wanted), (-1, -1))
        self.setCurrentCell(*place)

    def abandon_drag(self) -> bool:
        """False if there was none."""
        dragging, self._dragging, self._press = self._dragging, False, None
        self.viewport().unsetCursor()
        return dragging

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        point = event.globalPosition().toPoint()
        slot = self.slot_at(point)
        if event.button() == Qt.MouseButton.LeftButton and slot in self._parts:
            self._press = self._parts[slot], point

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._press:
            part, start = self._press
            point = event.globalPosition().toPoint()
            self._dragging |= (point - start).manhattanLength() >= QApplication.startDragDistance()
            if self._dragging:
                self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
                self.dragged.emit(part, point)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press = self._press
        if self.abandon_drag() and press:
            self.dropped.emit(press[0], event.globalPosition().toPoint())
        else:
            super().mouseReleaseEvent(event)

    def _item(self, picture: Picture, slot: Slot, found: Collection[str]) -> Item:
        scenario = picture.subject.scenario
        parts = picture.parts_by_slot.get(slot, [])
        blocked = not scenario.floor.has_slot(slot)
        item = Item(", ".join(parts) or ("blocked" if blocked else "free"))
        item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
        lines = [scenario.floor.code(slot)]
        for part in map(scenario.demand.part, parts):
            picks = scenario.demand.picks.get(part.number, 0.0)
            lines.append(f"{part.number}   {part.description}".rstrip())
            lines.append(f"{picks:,.0f} picks a {scenario.settings.labour.period}")
        if any(scenario.pins.get(part) == slot for part in parts):
            item.setIcon(self._pin_icon())
            lines.append("Pinned here")
        item.setToolTip(tooltip("\n".join(lines)))
        faint = self.palette().color(QPalette.ColorRole.PlaceholderText)
        if not parts:
            item.setForeground(faint)
        if blocked:
            item.setBackground(QBrush(faint, Qt.BrushStyle.BDiagPattern))
        if any(part in found for part in parts):
            font, tint = self.font(), series_colour(1)
            font.setBold(True)
            tint.setAlpha(70)
            item.setFont(font)
            item.setBackground(tint)
        return item

    def _pin_icon(self) -> QIcon:
        pixmap = QPixmap(32, 32)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(self.palette().color(QPalette.ColorRole.Text), 3))
            painter.drawLine(6, 28, 18, 14)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(series_colour(3))
            painter.drawEllipse(QPointF(20, 12), 8, 8)
        return QIcon(pixmap)


def counts_rightwards(rack: Rack, bay: Bay) -> bool:
    """Whether the numbers rise from left to right for a picker who faces the bay."""
    index = rack.bays.index(bay)
    before, after = rack.bays[max(index - 1, 0)], rack.bays[min(index + 1, len(rack.bays) - 1)]
    down, right = bay.facing.step
    return (before.cell[0] - after.cell[0]) * right + (after.cell[1] - before.cell[1]) * down >= 0


def _labels(noun: str, numbering: Numbering, numbers: range) -> list[str]:
    """As the location codes count them."""
    texts = (numbering.text(n, len(numbers)).removeprefix(numbering.separator) for n in numbers)
    return [f"{noun} {text or number}" for text, number in zip(texts, numbers, strict=True)]
