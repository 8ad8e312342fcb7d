"""Fields for settings in a panel that scrolls. `show_value` sets one without a signal."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QWheelEvent
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox

from kitgui.ui.text import tooltip


class Choice(QComboBox):
    """A drop-down list of values, each under its title."""

    def __init__(self, titles: Mapping[Any, str], hint: str) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setToolTip(tooltip(hint))
        for value, title in titles.items():
            self.addItem(title, str(value))

    def show_value(self, value: str) -> None:
        if self.findData(str(value)) < 0:
            self.addItem(value, value)
        self.setCurrentIndex(self.findData(str(value)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # the wheel scrolls the panel, and changes no setting on its way


class Number(QDoubleSpinBox):
    """A box for a number with its unit, which signals once the typing has ended."""

    def __init__(self, unit: str, least: float, most: float, step: float, decimals: int) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setKeyboardTracking(False)
        self.setSuffix(f" {unit}" if unit else "")
        self.setDecimals(decimals)
        self.setRange(least, most)
        self.setSingleStep(step)

    def show_value(self, value: float) -> None:
        """A value from a file may lie outside what can be typed."""
        if value != self.value():  # or what is being typed would be wiped
            with QSignalBlocker(self):
                self.setRange(min(self.minimum(), value), max(self.maximum(), value))
                self.setValue(value)
            if self.lineEdit().hasSelectedText():
                self.selectAll()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """As in Excel, what is typed after a click replaces the value."""
        super().focusInEvent(event)
        if event.reason() is Qt.FocusReason.MouseFocusReason:
            QTimer.singleShot(0, self, self.selectAll)  # once the click has placed the cursor

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
