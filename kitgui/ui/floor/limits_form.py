"""What may change when the racks are rearranged."""

from natsort import natsorted
from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QWidget

from kitgui.model.arrangement import NARROWEST_AISLE_M, RackLimits, is_walked_through, usually_fixed
from kitgui.model.floor import Floor
from kitgui.ui.floor.fields import Length, form_on, whole_number
from kitgui.ui.text import plain_label, tooltip

_CHECKED, _UNCHECKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_FIRST_MOST_RACKS = 3


class LimitsForm(QWidget):
    """The number of racks, the aisles' width, the start point, and a tick for each fixed rack."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._floor: Floor | None = None
        self._chosen: dict[tuple[int, str], bool] = {}  # by a rack's id and name: is it fixed
        self._items: dict[int, QListWidgetItem] = {}
        self.most = whole_number(0, 9999, self._announce)
        self.most.show_value(_FIRST_MOST_RACKS)
        self.all_racks = QCheckBox("Any number of racks may move")
        self.aisle = Length(0.1, 9, self._announce)
        self.aisle.show_metres(NARROWEST_AISLE_M)
        self.aisle.setToolTip(
            tooltip("In front of each rack and on the way there. A narrower one gets no narrower.")
        )
        self.move_start = QCheckBox("The start point may move")
        self.racks = QListWidget()
        self.racks.setAccessibleName("Fixed racks")
        form = form_on(self)
        form.setContentsMargins(0, 4, 0, 0)
        form.addRow("Racks to move, at most", self.most)
        form.addRow(self.all_racks)
        form.addRow("Aisles, at least", self.aisle)
        form.addRow(self.move_start)
        form.addRow(plain_label("Fixed racks: tick them, or click them on the floor.", wrap=True))
        form.addRow(self.racks)
        self.all_racks.toggled.connect(self.most.setDisabled)
        for box in (self.all_racks, self.move_start):
            box.toggled.connect(self._announce)
        self.racks.itemChanged.connect(self._follow_tick)

    def limits(self) -> RackLimits:
        return RackLimits(
            None if self.all_racks.isChecked() else int(self.most.value()),
            frozenset(rack for rack, item in self._items.items() if item.checkState() == _CHECKED),
            self.aisle.metres,
            self.move_start.isChecked(),
        )

    def show_floor(self, floor: Floor) -> None:
        self.aisle.show_metres(self.aisle.metres)  # the unit may have changed
        if floor is self._floor:
            return
        self._floor, self._items, usual = floor, {}, usually_fixed(floor)
        racks = [rack for rack in floor.racks if not is_walked_through(rack)]
        with QSignalBlocker(self.racks):
            self.racks.clear()
            for rack in natsorted(racks, key=lambda rack: (rack.id not in usual, rack.name)):
                title = f"{rack.name} ({rack.storage_class})" if rack.storage_class else rack.name
                item = self._items[rack.id] = QListWidgetItem(title, self.racks)
                is_fixed = self._chosen.get((rack.id, rack.name), rack.id in usual)
                item.setCheckState(_CHECKED if is_fixed else _UNCHECKED)

    def toggle_fixed(self, rack_id: int) -> None:
        if item := self._items.get(rack_id):
            item.setCheckState(_UNCHECKED if item.checkState() == _CHECKED else _CHECKED)
            self.racks.scrollToItem(item)

    def _follow_tick(self, item: QListWidgetItem) -> None:
        for rack in self._floor.racks if self._floor else ():
            if self._items.get(rack.id) is item:
                self._chosen[rack.id, rack.name] = item.checkState() == _CHECKED
        self.changed.emit()

    def _announce(self, _: object) -> None:
        self.changed.emit()
