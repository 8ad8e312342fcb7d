"""The status bar: the last message, what runs in the background, and the plan's travel."""

from PySide6.QtWidgets import QProgressBar, QStatusBar

from kitgui.ui.optimiser import Optimiser
from kitgui.ui.shell.gauge import TravelGauge
from kitgui.ui.shell.preparation import FIRST_START, Preparation
from kitgui.ui.text import plain_label, tooltip

_MESSAGE_MS = 15_000
_STEPS = 100


class StatusBar(QStatusBar):
    """The foot of the window."""

    def __init__(self, optimiser: Optimiser, preparation: Preparation, gauge: TravelGauge) -> None:
        super().__init__()
        self._optimiser, self._preparation = optimiser, preparation
        self.setContentsMargins(0, 0, 6, 0)
        self.activity = plain_label()
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName("Progress")
        self.bar.setFixedSize(110, 10)
        for widget in (gauge, self.activity, self.bar):
            self.addPermanentWidget(widget)
        preparation.changed.connect(self._show_activity)
        optimiser.running_changed.connect(self._show_activity)
        optimiser.progressed.connect(lambda progress: self._show_progress(progress.done))
        optimiser.abandoned.connect(self.say)
        self._show_activity()

    def say(self, message: str) -> None:
        self.showMessage(message, _MESSAGE_MS)

    def _show_activity(self) -> None:
        text = hint = ""
        done = 0.0
        if self._preparation.is_compiling:
            done = self._preparation.compiled or 0.0
            text = f"First start: preparing the searches, {done:.0%}"
            hint = FIRST_START
        elif scenario := self._optimiser.scenario:
            text = f"Optimising “{scenario.name[:40]}”"
        elif self._preparation.running:
            text = "Loading the searches"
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
