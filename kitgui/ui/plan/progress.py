"""How far the search has come, its plot of travel against time, and Continue."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QProgressBar, QPushButton, QVBoxLayout, QWidget

from kitgui.ui.optimiser import Optimiser
from kitgui.ui.plots import Plot
from kitgui.ui.text import plain_label, tooltip

if TYPE_CHECKING:
    from kitgui.planning.solve import Progress

_STEPS = 1000
_MOST_POINTS = 600


class SearchProgress(QWidget):
    """The plot belongs to the last search, and a continued search extends it."""

    def __init__(self, optimiser: Optimiser) -> None:
        super().__init__()
        self._optimiser = optimiser
        self.points: list[tuple[float, float]] = []  # seconds, metres a kit
        self._earlier_seconds = 0.0
        self.stage = plain_label(wrap=True)
        self.bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self.bar.setAccessibleName("Progress of the search")
        self.bar.setFixedHeight(8)
        self.continue_button = QPushButton("Continue the search")
        self.continue_button.setToolTip(tooltip("Search on from this plan. It gets no worse."))
        self.plot = Plot("Seconds", "m a kit")
        self.plot.setFixedHeight(8 * self.fontMetrics().height())
        self._line = self.plot.add_line([], [])
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self.stage, self.bar, self.plot, self.continue_button):
            column.addWidget(widget)
        self.continue_button.clicked.connect(lambda: optimiser.start(resume=True))

    def begin(self, *, extending: bool) -> None:
        if not extending:
            self.points = []
        self._earlier_seconds = self.points[-1][0] if self.points else 0.0
        self.stage.setText("Getting ready…")
        self.bar.setValue(0)

    def add(self, progress: "Progress") -> None:
        self.stage.setText(progress.stage)
        self.bar.setValue(round(progress.done * _STEPS))
        metres = progress.metres_per_kit
        if metres is None and self.points:
            metres = self.points[-1][1]  # time goes on while nothing better is found
        if metres is not None:
            self.points.append((self._earlier_seconds + progress.seconds, metres))
            if len(self.points) > _MOST_POINTS:
                del self.points[1:-1:2]
            self._line.setData(*map(list, zip(*self.points, strict=True)))

    def refresh(self, *, searching_here: bool, plotted_here: bool, can_continue: bool) -> None:
        searched, stopping = self._optimiser.scenario, self._optimiser.stopping
        for widget in (self.bar, self.stage):
            widget.setVisible(searched is not None)
        self.continue_button.setVisible(can_continue and searched is None)
        self.plot.setVisible(
            (searching_here if searched else plotted_here) and len(self.points) > 1
        )
        if stopping:
            self.stage.setText("Stopping…")
        elif searched and not searching_here:
            self.stage.setText(f"Optimising “{searched.name}”")
