"""The period of the builds, and the dates between which work orders are counted."""

from datetime import date

from PySide6.QtCore import QDate, QSignalBlocker, Signal
from PySide6.QtWidgets import QCheckBox, QDateEdit, QLabel, QWidget

from kitgui.files.importing.reading import Reading
from kitgui.files.importing.schedules.orders import Counting
from kitgui.model.dates import PERIOD_DAYS, period_of
from kitgui.model.words import counted
from kitgui.ui.boxes import horizontal
from kitgui.ui.text import plain_label


class OrderDates(QWidget):
    """The fields that say which work orders count, and whether to take their average."""

    changed = Signal()

    def __init__(self, period: str) -> None:
        super().__init__()
        self._days = PERIOD_DAYS.get(period)
        self._period, self.period = period, plain_label()
        self._span: tuple[date, date] | None = None
        self._period_days = 0.0
        self._date_fields: list[QWidget] = []
        self.first, self.last = QDateEdit(), QDateEdit()
        self.average = QCheckBox(f"&Convert them to builds a {period}")
        self.average.setToolTip(f"Hours are shown for a {period}, so builds should be for one too.")
        self.average.clicked.connect(self.changed)
        row = horizontal(self.period, on=self, margins=0)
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

    def show_reading(self, reading: Reading) -> bool:
        """Starts again from the whole history if that is another. True if the counting changed."""
        update, span, days = reading.update, reading.order_dates, reading.period_days
        self.setVisible(bool(span or update.builds or any(b.builds_known for b in update.boards)))
        length = f"a {period_of(days)}" if period_of(days) else counted(round(days), "day")
        unsaid = f"The files name no period for their builds, so a {self._period} is assumed."
        self.period.setText(f"The builds in the files are for {length}." if days else unsaid)
        self.average.setVisible(bool(days and self._days) and days != self._days)
        for widget in self._date_fields:
            widget.setVisible(span is not None)
        if span == self._span and (span or days == self._period_days):
            return False
        self._span, self._period_days = span, days
        with QSignalBlocker(self):
            for field, day in zip((self.first, self.last), span or (), strict=False):
                field.setDate(QDate(day.year, day.month, day.day))
        # The orders of about one period are counted as they are.
        is_far_off = self._days and days and not 1 / 1.5 <= days / self._days <= 1.5
        is_named = self._days and not span and period_of(days) not in ("", self._period)
        self.average.setChecked(bool(is_far_off or is_named))
        return True

    def counting(self) -> Counting:
        average = self._days if self.average.isChecked() else None
        if self._span is None:
            return Counting(period_days=average)
        days = (field.date() for field in (self.first, self.last))
        first, last = sorted(date(day.year(), day.month(), day.day()) for day in days)
        return Counting(first, last, average)
