"""Jobs across and reels down: what is picked, kept and put back."""

from collections import Counter
from collections.abc import Sequence
from enum import Enum

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QToolTip

from kitgui.model.jobs.plan import PlannedJob
from kitgui.ui.text import tooltip

_PICKED, _KEPT, _PUT_BACK = QColor("#e69f00"), QColor("#2b8cd0"), QColor("#d55e00")
_NARROWEST, _WIDEST = 15, 44  # a job's column
_LABELS = 0.24  # of the width
_Align = Qt.AlignmentFlag


class ReelMark(Enum):
    """What a cell shows. Each has a shape as well as a colour."""

    PICKED = "picked"
    KEPT = "kept and used"
    WAITING = "kept for later"
    PUT_BACK = "put back"


class ReelsPicture(QAbstractScrollArea):
    """The reels that are kept most come first. It scrolls by whole rows and columns."""

    job_clicked = Signal(int)  # its index in `Schedule.jobs`

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Reels that are picked, kept and put back for each job")
        self.jobs: Sequence[PlannedJob] = ()
        self.parts: list[str] = []
        self._selected: set[int] = set()
        self._known_marks: dict[int, dict[str, list[ReelMark]]] = {}

    def show_jobs(self, jobs: Sequence[PlannedJob]) -> None:
        kept = Counter(part for planned in jobs for part in planned.reels.already_out)
        parts = [*jobs[0].reels.idle] if jobs else []
        parts += [part for planned in jobs for part in planned.reels.pick]
        self.parts = sorted(dict.fromkeys([*parts, *kept]), key=lambda part: -kept[part])
        self.jobs = jobs
        self._known_marks = {}
        self._fit()

    def show_selected(self, indexes: set[int]) -> None:
        self._selected = indexes
        self.viewport().update()

    def marks(self, column: int, part: str) -> list[ReelMark]:
        if column not in self._known_marks:
            reels = self.jobs[column].reels
            found = self._known_marks[column] = {}
            lists = (reels.pick, reels.already_out, reels.idle, reels.put_back)
            for mark, parts in zip(ReelMark, lists, strict=True):
                for listed in parts:
                    found.setdefault(listed, []).append(mark)
        return self._known_marks[column].get(part, [])

    def cell(self, column: int, row: int) -> QRectF:
        grid = self._grid()
        width, height = self._column_width(), self._row_height()
        left = grid.left() + (column - self.horizontalScrollBar().value()) * width
        top = grid.top() + (row - self.verticalScrollBar().value()) * height
        return QRectF(left, top, width, height)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        column, _ = self._at(event.position().toPoint())
        if column is not None:
            self.job_clicked.emit(self.jobs[column].index)

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip):
            return super().viewportEvent(event)
        column, row = self._at(event.pos())
        lines = [] if row is None else [self.parts[row]]
        if column is not None:
            job = self.jobs[column].job
            lines.append(", ".join(filter(None, [job.name, job.board, job.day])))
            if row is not None:
                marks = [mark.value for mark in self.marks(column, self.parts[row])]
                lines.append((", then ".join(marks) or "in the racks").capitalize())
        QToolTip.showText(event.globalPos(), tooltip("\n".join(lines)), self)
        return True

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.jobs:
            return
        grid = self._grid()
        left, top = self.horizontalScrollBar().value(), self.verticalScrollBar().value()
        columns = range(len(self.jobs))[left : left + 1 + int(grid.width() / self._column_width())]
        rows = range(len(self.parts))[top : top + 1 + int(grid.height() / self._row_height())]
        with QPainter(self.viewport()) as painter:
            font = self.font()
            font.setPointSizeF(font.pointSizeF() * 0.85)
            painter.setFont(font)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for row in rows:
                self._paint_part(painter, row)
            for column in columns:
                self._paint_job(painter, column)
                for row in rows:
                    for mark in self.marks(column, self.parts[row]):
                        _paint_mark(painter, self.cell(column, row), mark)
            self._paint_legend(painter)

    def _paint_part(self, painter: QPainter, row: int) -> None:
        cell = self.cell(0, row)
        if row % 2:
            stripe = QRectF(0, cell.top(), self.viewport().width(), cell.height())
            painter.fillRect(stripe, self.palette().alternateBase())
        box = QRectF(4, cell.top(), self._grid().left() - 8, cell.height())
        _paint_text(painter, box, self.parts[row], self.palette().text().color())

    def _paint_job(self, painter: QPainter, column: int) -> None:
        cell, grid, planned = self.cell(column, 0), self._grid(), self.jobs[column]
        strip = QRectF(cell.left(), 0, cell.width(), grid.bottom())
        if planned.index in self._selected:
            tint = self.palette().accent().color()
            tint.setAlpha(45)
            painter.fillRect(strip, tint)
        if not column or self.jobs[column - 1].job.day != planned.job.day:
            painter.fillRect(
                QRectF(round(strip.left()), 0, 1, strip.height()), self.palette().mid()
            )
        painter.save()
        painter.translate(cell.left(), grid.top() - 3)
        painter.rotate(-90)
        box = QRectF(0, 0, grid.top() - 5, cell.width())
        _paint_text(painter, box, planned.job.name, self.palette().text().color())
        painter.restore()

    def _paint_legend(self, painter: QPainter) -> None:
        top, height = self._grid().bottom(), self._row_height()
        painter.fillRect(QRectF(0, top, self.width(), self.height()), self.palette().window())
        left = 4.0
        for mark in ReelMark:
            _paint_mark(painter, QRectF(left, top + 3, _NARROWEST, height), mark)
            width = painter.fontMetrics().horizontalAdvance(mark.value) + 4
            box = QRectF(left + _NARROWEST + 3, top + 3, width, height)
            _paint_text(painter, box, mark.value, self.palette().text().color())
            left = box.right() + 6

    def _row_height(self) -> int:
        return self.fontMetrics().height()

    def _column_width(self) -> float:
        return max(_NARROWEST, min(_WIDEST, self._grid().width() / max(1, len(self.jobs))))

    def _grid(self) -> QRectF:
        view, line = QRectF(self.viewport().rect()), self._row_height()
        return view.adjusted(round(view.width() * _LABELS), round(3.8 * line), 0, -line - 6)

    def _at(self, point: QPoint) -> tuple[int | None, int | None]:
        grid, first = self._grid(), self.cell(0, 0)
        column = int((point.x() - first.left()) // first.width())
        row = int((point.y() - first.top()) // first.height())
        in_column = point.x() >= grid.left() and column < len(self.jobs)
        in_row = grid.top() <= point.y() < grid.bottom() and row < len(self.parts)
        return column if in_column else None, row if in_row else None

    def _fit(self) -> None:
        grid = self._grid()
        for bar, count, fitting in (
            (self.horizontalScrollBar(), len(self.jobs), grid.width() / self._column_width()),
            (self.verticalScrollBar(), len(self.parts), grid.height() / self._row_height()),
        ):
            bar.setPageStep(max(1, int(fitting + 0.01)))
            bar.setRange(0, max(0, count - bar.pageStep()))
        self.viewport().update()


def _paint_text(painter: QPainter, box: QRectF, text: str, ink: QColor) -> None:
    """The middle is left out of one that is too long, since numbers differ at their ends."""
    shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, int(box.width()))
    painter.setPen(ink)
    painter.drawText(box, _Align.AlignLeft | _Align.AlignVCenter, shown)


def _paint_mark(painter: QPainter, cell: QRectF, mark: ReelMark) -> None:
    middle = cell.center()
    size = cell.height() * 0.3
    painter.setPen(Qt.PenStyle.NoPen)
    if mark is ReelMark.PUT_BACK:
        painter.fillRect(
            QRectF(cell.right() - 3, middle.y() - size - 1, 2, 2 * size + 2), _PUT_BACK
        )
        return
    left = middle.x() if mark is ReelMark.PICKED else cell.left()
    painter.fillRect(QRectF(left, middle.y() - 1, cell.right() - left, 2), _KEPT)
    if mark is ReelMark.KEPT:
        painter.setBrush(_KEPT)
        painter.drawEllipse(middle, 0.8 * size, 0.8 * size)
    elif mark is ReelMark.PICKED:
        painter.setBrush(_PICKED)
        corners = (QPointF(-size, -size), QPointF(size, 0), QPointF(-size, size))
        painter.drawPolygon([middle + corner for corner in corners])
