"""The dates between which work orders are counted."""

from datetime import date

from PySide6.QtCore import QDate, Signal
from PySide6.QtWidgets import QCheckBox, QDateEdit, QLabel, QWidget

from kitgui.files.importing.schedules.orders import Counting
from kitgui.ui.boxes import horizontal

_DAYS = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "quarter": 365.25 / 4, "year": 365.25}


class OrderDates(QWidget):
    """The fields that say which work orders count, and whether to take their average."""

    changed = Signal()

    def __init__(self, period: str) -> None:
        super().__init__()
        self._days = _DAYS.get(period)
        self._span: tuple[date, date] | None = None
        self._period_days = 0.0
        self._date_fields: list[QWidget] = []
        self.first, self.last = QDateEdit(), QDateEdit()
        self.average = QCheckBox(f"Take the &average for a {period}")
        self.average.setToolTip(f"Hours are shown for a {period}, so builds should be for one too.")
        self.average.clicked.connect(self.changed)
        row = horizontal(on=self, margins=0)
        for text, field in (("Count work orders &from", self.first), ("&to", self.last)):
            field.setCalendarPopup(True)
            field.setDisplayFormat("yyyy-MM-dd")
            field.setKeyboardTracking(False)
            field.dateChanged.connect(self.changed)
            label = QLabel(text)
            label.setBuddy(field)
            row.addWidget(label)
            row.addWidget(field)
            self._date_fields += [label, field]
        row.addWidget(self.average)
        row.addStretch()
        self.hide()

    def show_span(self, span: tuple[date, date] | None, period_days: float = 0.0) -> bool:
        """Starts again from the whole history if that is another. True if the counting changed."""
        self.setVisible(span is not None or period_days > 0)
        if (span, period_days) == (self._span, self._period_days):
            return False
        self._span, self._period_days = span, period_days
        for widget in self._date_fields:
            widget.setVisible(span is not None)
        if span is None:
            self.average.setChecked(bool(self._days and period_days > 1.5 * self._days))
            return True
        self.blockSignals(True)
        for field, day in zip((self.first, self.last), span, strict=True):
            field.setDate(QDate(day.year, day.month, day.day))
        self.blockSignals(False)
        self.average.setChecked(bool(self._days and (span[1] - span[0]).days > 1.5 * self._days))
        return True

    def counting(self) -> Counting:
        average = self._days if self.average.isChecked() else None
        if self._span is None:
            return Counting(period_days=average)
        days = (field.date() for field in (self.first, self.last))
        first, last = sorted(date(day.year(), day.month(), day.day()) for day in days)
        return Counting(first, last, average)
