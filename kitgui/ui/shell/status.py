"""The status bar: the last message, what runs in the background, and the plan's travel."""

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QProgressBar, QStatusBar

from kitgui.ui.optimiser import Optimiser
from kitgui.ui.shell.gauge import TravelGauge
from kitgui.ui.shell.preparation import FIRST_START, Preparation
from kitgui.ui.text import plain_label, tooltip

_MESSAGE_MS = 15_000
_STEPS = 100
_MOST_LINES, _MARGIN = 3, 6
_WRAPPED = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap


class StatusBar(QStatusBar):
    """The foot of the window. It grows for a message that Qt would cut."""

    def __init__(self, optimiser: Optimiser, preparation: Preparation, gauge: TravelGauge) -> None:
        super().__init__()
        self._optimiser, self._preparation = optimiser, preparation
        self.setContentsMargins(0, 0, 6, 0)
        self.activity = plain_label()
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress")
        self.bar.setFixedSize(110, 10)
        self._beside = gauge, self.activity, self.bar
        for widget in self._beside:
            self.addPermanentWidget(widget)
        self.messageChanged.connect(self._fit_message)
        preparation.changed.connect(self._show_activity)
        optimiser.running_changed.connect(self._show_activity)
        optimiser.progressed.connect(lambda progress: self._show_progress(progress.done))
        optimiser.abandoned.connect(self.say)
        self._show_activity()

    def say(self, message: str) -> None:
        self.showMessage(message, _MESSAGE_MS)

    def message_box(self) -> QRect:
        edges = [widget.x() for widget in self._beside if widget.isVisible()]
        return QRect(_MARGIN, 0, min([self.width(), *edges]) - 2 * _MARGIN, self.height())

    def event(self, event: QEvent) -> bool:
        taken = super().event(event)
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._fit_message()
        return taken

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawText(self.message_box(), _WRAPPED, self.currentMessage())

    def _fit_message(self) -> None:
        metrics = self.fontMetrics()
        needed = metrics.boundingRect(self.message_box(), _WRAPPED, self.currentMessage()).height()
        self.setMinimumHeight(min(needed, _MOST_LINES * metrics.lineSpacing()) + _MARGIN)
        self.update()

    def _show_activity(self) -> None:
        text = hint = ""
        done = 0.0
        if self._preparation.is_compiling:
            done = self._preparation.compiled or 0.0
            text = f"First start: setting up, {done:.0%}"
            hint = FIRST_START
        elif scenario := self._optimiser.scenario:
            text = f"Optimising “{scenario.name[:40]}”"
        elif self._preparation.running:
            text = "Getting ready…"
        self.activity.setText(text)
        self.activity.setToolTip(tooltip(hint))
        self.bar.setRange(0, 0)
        self._show_progress(done)
        for widget in (self.activity, self.bar):
            widget.setVisible(bool(text))

    def _show_progress(self, done: float) -> None:
        if done:
            self.bar.setRange(0, _STEPS)
            self.bar.setValue(round(done * _STEPS))
