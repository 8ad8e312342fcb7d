"""The small tables behind the headline."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QGridLayout, QLabel, QSizePolicy, QWidget

from kitgui.planning.assessment import Assessment, Storage
from kitgui.ui.jobs import Job, JobRunner
from kitgui.ui.plots import series_colour
from kitgui.ui.text import plain_label, tooltip
from kitgui.ui.wording import hours, hours_saved, less_or_more, metres

_DRIFT_JOB = "plan-drift"
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_HINTS = {
    Storage.PLAN: "Metres walked for one kit, averaged over all boards by their builds.",
    Storage.PAPER: "Clusters along a filling curve, before the routes were refined.",
    Storage.TODAY: "The reels where they stand now.",
    Storage.POPULARITY: "The most-picked parts nearest the I/O point.",
    Storage.RANDOM: "Every part in any slot that suits it.",
}


class _Bar(QWidget):
    def __init__(self, emphasised: bool) -> None:
        super().__init__()
        self.share = 0.0
        self._emphasised = emphasised
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)

    def minimumSizeHint(self) -> QSize:
        return QSize(24, 10)

    def paintEvent(self, event: QPaintEvent) -> None:
        grey = self.palette().color(QPalette.ColorRole.WindowText)
        grey.setAlpha(70)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(series_colour(0) if self._emphasised else grey)
            bar = QRectF(0, self.height() / 2 - 5, self.width() * self.share, 10)
            painter.drawRoundedRect(bar, 2, 2)


class Comparison(QWidget):
    """Metres a kit for each way to store the parts."""

    def __init__(self) -> None:
        super().__init__()
        grid = _grid(self)
        self._rows: dict[Storage, tuple[QLabel, _Bar, QLabel]] = {}
        for row, storage in enumerate(Storage):
            self._rows[storage] = plain_label(storage), _Bar(storage is Storage.PLAN), plain_label()
            self._rows[storage][2].setAlignment(_RIGHT)
            for column, widget in enumerate(self._rows[storage]):
                widget.setToolTip(tooltip(_HINTS[storage]))
                grid.addWidget(widget, row, column)
        self._nothing = plain_label("Nothing has been measured yet.", wrap=True)
        grid.addWidget(self._nothing, len(Storage), 0, 1, 3)

    def shown(self) -> dict[Storage, str]:
        return {key: row[2].text() for key, row in self._rows.items() if not row[2].isHidden()}

    def show_metres(self, figures: dict[Storage, float]) -> None:
        self._nothing.setVisible(not figures)
        longest = max(figures.values(), default=0.0) or 1.0
        for storage, (title, bar, value) in self._rows.items():
            for widget in (title, bar, value):
                widget.setVisible(storage in figures)
            value.setText(metres(figures.get(storage, 0.0)))
            bar.share = figures.get(storage, 0.0) / longest
            bar.update()


class _Figures(QWidget):
    """A grid of labels under a header, with a note below."""

    def __init__(self, rows: int, columns: int) -> None:
        super().__init__()
        grid = _grid(self)
        grid.setColumnStretch(0, 1)
        self._cells = [[plain_label() for _ in range(columns)] for _ in range(rows)]
        for row, labels in enumerate(self._cells):
            for column, label in enumerate(labels):
                grid.addWidget(label, row, column)
                if column:
                    label.setAlignment(_RIGHT)
                if row == 0:
                    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
                label.setWordWrap(column == 0)
        self.note = plain_label(wrap=True)
        grid.addWidget(self.note, rows, 0, 1, columns)

    def texts(self) -> list[list[str]]:
        return [[label.text() for label in row] for row in self._cells if not row[0].isHidden()]

    def _fill(self, rows: Sequence[Sequence[str]], note: str) -> None:
        for row, labels in enumerate(self._cells):
            for column, label in enumerate(labels):
                label.setText(rows[row][column] if row < len(rows) else "")
                label.setVisible(row < len(rows))
        self.note.setText(note)
        self.note.setVisible(bool(note))


class HoursTable(_Figures):
    """Walking is kept apart from stopping and handling, which often take longer."""

    def __init__(self) -> None:
        super().__init__(rows=5, columns=4)

    def show_assessment(self, found: Assessment) -> None:
        if not (found.before and found.after):
            self._fill([], "The hours appear once a plan has been measured.")
            return
        from kitgui.routing.hours import hours_per_period  # loaded by the job that measured

        labour = found.scenario.settings.labour
        old, new = (hours_per_period(travel, labour) for travel in (found.before, found.after))
        kinds = {
            "Walking": (old.walking, new.walking),
            "Stopping": (old.stopping, new.stopping),
            "Handling": (old.handling, new.handling),
            "In all": (old.total, new.total),
        }
        rows = [
            [kind, hours(a), hours(b), hours(hours_saved(a, b))] for kind, (a, b) in kinds.items()
        ]
        self._fill(
            [["", "Before", "After", "Saved"], *rows],
            f"For {found.after.kits:,.0f} kits a {labour.period}. "
            f"Before is {found.reference.in_a_sentence}.",
        )


class DriftTable(_Figures):
    """How much of the saving is left when build frequencies change."""

    def __init__(self, jobs: JobRunner) -> None:
        super().__init__(rows=5, columns=3)
        self._jobs = jobs

    def show_assessment(self, found: Assessment) -> None:
        before, after = found.before, found.after
        if not (before and after):
            self._jobs.cancel(_DRIFT_JOB)
            self._fill([], "This appears when there is a plan.")
            return

        def work(job: Job) -> list[list[str]]:
            from kitgui.routing.drift import saving_under_drift

            return [
                [drift.change, less_or_more(drift.typical_saving), less_or_more(drift.low_saving)]
                for drift in saving_under_drift(before, after)
            ]

        note = (
            f"Walking against {found.reference.in_a_sentence}, if the reels stay as planned. "
            "One case in twenty is worse than “unlucky”."
        )
        self._jobs.start(
            _DRIFT_JOB, work, lambda rows: self._fill([["", "Typical", "Unlucky"], *rows], note)
        )


def _grid(parent: QWidget) -> QGridLayout:
    grid = QGridLayout(parent)
    grid.setContentsMargins(6, 0, 0, 4)
    grid.setHorizontalSpacing(10)
    grid.setVerticalSpacing(3)
    return grid
