"""The small tables behind the headline."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QGridLayout, QLabel, QSizePolicy, QWidget

from kitgui.model.outcome import Kitting, hours_text
from kitgui.planning.base.assessment import Storage
from kitgui.ui.plan.plan_figures import PlanFigures
from kitgui.ui.plan.zone_choice import TIDY_ZONES
from kitgui.ui.plots import series_colour
from kitgui.ui.text import plain_label, tooltip
from kitgui.ui.wording import metres, minutes, storage_title

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_HINTS = {
    Storage.PLAN: "For one kit, averaged over all boards by how often they are built.",
    Storage.PAPER: TIDY_ZONES,
    Storage.TODAY: "The reels where they stand now.",
    Storage.POPULARITY: "The most-picked parts nearest the start point.",
    Storage.RANDOM: "Every part in any slot that suits it.",
}


class _Bar(QWidget):
    """A bar that fills a share of its width."""

    def __init__(self, emphasised: bool) -> None:
        super().__init__()
        self.share = 0.0
        self._emphasised = emphasised
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)

    def minimumSizeHint(self) -> QSize:
        return QSize(12, 10)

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
    """Minutes and metres a kit for each way to store the parts. The bars show the metres."""

    def __init__(self) -> None:
        super().__init__()
        grid = _grid(self)
        self._rows: dict[Storage, tuple[QLabel, QLabel, _Bar, QLabel]] = {}
        for row, storage in enumerate(Storage):
            time, walk = plain_label(), plain_label()
            time.setAlignment(_RIGHT)
            walk.setAlignment(_RIGHT)
            title = plain_label(storage_title(storage))
            self._rows[storage] = title, time, _Bar(storage is Storage.PLAN), walk
            for column, widget in enumerate(self._rows[storage]):
                widget.setToolTip(tooltip(_HINTS[storage]))
                grid.addWidget(widget, row, column)
        self._nothing = plain_label("Nothing has been measured yet.", wrap=True)
        grid.addWidget(self._nothing, len(Storage), 0, 1, 4)

    def shown(self) -> dict[Storage, tuple[str, str]]:
        return {
            storage: (time.text(), walk.text())
            for storage, (_, time, _, walk) in self._rows.items()
            if not walk.isHidden()
        }

    def show_kits(self, kits: Mapping[Storage, Kitting]) -> None:
        self._nothing.setVisible(not kits)
        longest = max((kit.metres_per_kit for kit in kits.values()), default=0.0) or 1.0
        for storage, (title, time, bar, walk) in self._rows.items():
            for widget in (title, time, bar, walk):
                widget.setVisible(storage in kits)
            if kit := kits.get(storage):
                time.setText(minutes(kit.seconds_per_kit))
                walk.setText(metres(kit.metres_per_kit))
                bar.share = kit.metres_per_kit / longest
                bar.update()


class FigureTable(QWidget):
    """A grid of labels under a header, with a note below."""

    def __init__(self, rows: int, columns: int, headers: Sequence[int] = (0,)) -> None:
        super().__init__()
        grid = _grid(self)
        grid.setColumnStretch(0, 1)
        self._cells = [[plain_label() for _ in range(columns)] for _ in range(rows)]
        for row, labels in enumerate(self._cells):
            for column, label in enumerate(labels):
                grid.addWidget(label, row, column)
                if column:
                    label.setAlignment(_RIGHT)
                if row in headers:
                    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
                label.setWordWrap(column == 0)
        self.note = plain_label(wrap=True)
        grid.addWidget(self.note, rows, 0, 1, columns)

    def texts(self) -> list[list[str]]:
        return [[label.text() for label in row] for row in self._cells if not row[0].isHidden()]

    def fill(self, rows: Sequence[Sequence[str]], note: str) -> None:
        for row, labels in enumerate(self._cells):
            for column, label in enumerate(labels):
                label.setText(rows[row][column] if row < len(rows) else "")
                label.setVisible(row < len(rows))
        self.note.setText(note)
        self.note.setVisible(bool(note))


class HoursTable(FigureTable):
    """The hours of a period before and after, by what the picker is doing."""

    def __init__(self) -> None:
        super().__init__(rows=6, columns=4)

    def show_figures(self, figures: PlanFigures | None) -> None:
        old, new = (figures.before, figures.after) if figures else (None, None)
        if not (figures and figures.found.after and old and new):
            self.fill([], "The hours appear once a plan has been measured.")
            return
        after = new.hours_by_activity
        kinds = {name.title(): (own, after[name]) for name, own in old.hours_by_activity.items()}
        kinds["Kitting in all"] = old.hours, new.hours
        if not any(kinds["Reaching"]):
            del kinds["Reaching"]
        rows = [
            [kind, hours_text(a), hours_text(b), hours_text(a - b)]
            for kind, (a, b) in kinds.items()
        ]
        found = figures.found
        period = found.scenario.settings.labour.period
        self.fill(
            [[f"Hours a {period}", "Before", "After", "Saved"], *rows],
            f"For {figures.found.after.kits:,.0f} kits a {period}. "
            f"“Before” means {found.reference.in_a_sentence}. Handling is finding, checking and "
            "loading the reels, which takes as long wherever they stand.",
        )


def _grid(parent: QWidget) -> QGridLayout:
    grid = QGridLayout(parent)
    grid.setContentsMargins(6, 0, 0, 4)
    grid.setHorizontalSpacing(8)
    grid.setVerticalSpacing(3)
    return grid
