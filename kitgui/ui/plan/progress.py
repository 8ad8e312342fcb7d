"""How far the search has come, its plots, and Continue."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QPushButton, QWidget

from kitgui.model.outcome import Kitting
from kitgui.model.settings import Objective
from kitgui.planning.paper.progress import ClusteringProgress
from kitgui.ui.boxes import vertical
from kitgui.ui.method.facts import GAMMA, quiet_label
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.plan.live_search import LiveSearch
from kitgui.ui.plots import Plot
from kitgui.ui.text import plain_label, tooltip

if TYPE_CHECKING:
    from kitgui.planning.solve import Progress

_STEPS = 1000
_MOST_POINTS = 600
_PLOTS_AFTER_MS = 15
_LINES_HIGH, _LINES_HIGH_AFTER = 11, 8

_Points = list[tuple[float, Kitting]]  # by the seconds of the search


class _Plots:
    """The plots of a search's two stages, and their lines."""

    def __init__(self) -> None:
        self.travel = Plot("Seconds")
        self.hand_line = self.travel.add_line([], [], "Being tried", series=1, width=1)
        self.best_line = self.travel.add_line([], [], "Best")
        self.score = Plot("Generation", "Γ")
        self.score.plotItem.setYRange(0, 1)
        self.score.plotItem.setLimits(xMin=0)
        self.score_line = self.score.add_line([], [], series=2)


class SearchProgress(QWidget):
    """The stage of the last search and its plot, which a continued search extends.

    While the genetic algorithm runs, the plot is of its score.
    """

    def __init__(self, optimiser: Optimiser) -> None:
        super().__init__()
        self._optimiser = optimiser
        self.points: _Points = []
        self.points_in_hand: _Points = []
        self.scores: list[tuple[int, float]] = []  # by generation
        self._earlier_seconds = 0.0
        self._clustering = False
        self.stage = plain_label(wrap=True)
        self.evolved = quiet_label()
        self.evolved.setToolTip(tooltip(GAMMA))
        self.bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self.bar.setAccessibleName("Progress of the search")
        self.bar.setFixedHeight(6)
        self.continue_button = QPushButton("Continue the search")
        self.continue_button.setToolTip(tooltip("Search on from this plan. It gets no worse."))
        self._column = vertical(
            self.stage, self.bar, self.evolved, self.continue_button, on=self, margins=0, spacing=3
        )
        self.continue_button.clicked.connect(lambda: optimiser.start(resume=True))
        QTimer.singleShot(_PLOTS_AFTER_MS, self, lambda: self._plots)

    @cached_property
    def _plots(self) -> _Plots:
        """Made in a turn of their own, as they take as long as the rest of the tab."""
        plots = _Plots()
        for plot in (plots.score, plots.travel):
            plot.hide()
            self._column.insertWidget(self._column.indexOf(self.evolved), plot)
        return plots

    @property
    def plot(self) -> Plot:
        return self._plots.travel

    @property
    def score_plot(self) -> Plot:
        return self._plots.score

    def begin(self, *, extending: bool) -> None:
        if not extending:
            self.points = []
            self.points_in_hand = []
            self.scores = []
        self._earlier_seconds = self.points[-1][0] if self.points else 0.0
        self._clustering = False
        self.stage.setText("Getting ready…")
        self.bar.setValue(0)

    def add(self, progress: "Progress", live: LiveSearch) -> None:
        """`live` has taken this progress in already."""
        if self._clustering and live.clustering is None:
            del self.points[:-1]  # the paper's plans were ranked by metres, so their times wander
        self._clustering = live.clustering is not None
        self.bar.setValue(round(progress.done * _STEPS))
        if progress.clustering:
            self._add_score(progress.clustering)
        elif not self._clustering:
            self.stage.setText(progress.stage)
        now = self._earlier_seconds + progress.seconds
        # Time goes on while nothing better is found.
        for points, kit in ((self.points, live.best), (self.points_in_hand, live.in_hand)):
            if kit and (points is self.points or progress.in_hand):
                points.append((now, kit))
                if len(points) > _MOST_POINTS:
                    del points[1:-1:2]
        if not self._clustering:
            self._plot_travel()

    def refresh(self, *, searching_here: bool, plotted_here: bool, can_continue: bool) -> None:
        searched, stopping = self._optimiser.scenario, self._optimiser.stopping
        here = searching_here if searched else plotted_here
        if self._clustering and not searched:
            self._clustering = False
            self._plot_travel()
        for widget in (self.bar, self.stage):
            widget.setVisible(searched is not None)
        self.continue_button.setVisible(can_continue and searched is None)
        if self.points or self.scores or "_plots" in vars(self):
            lines = _LINES_HIGH if searched else _LINES_HIGH_AFTER
            for plot in (self.score_plot, self.plot):
                plot.setFixedHeight(lines * self.fontMetrics().height())
            self.score_plot.setVisible(here and self._clustering)
            self.plot.setVisible(here and not self._clustering and len(self.points) > 1)
        self.evolved.setVisible(here and not self._clustering and len(self.scores) > 1)
        if stopping:
            self.stage.setText("Stopping…")
        elif searched and not searching_here:
            self.stage.setText(f"Optimising “{searched.name}”")

    def _add_score(self, step: ClusteringProgress) -> None:
        classic = step.in_hand and step.in_hand.clustering.objective is Objective.EFFICACY
        name = "efficacy" if classic else "Γ"
        self.scores.append((step.generation, step.score))
        if len(self.scores) > _MOST_POINTS:
            del self.scores[1:-1:2]
        self.score_plot.set_titles("Generation", name)
        self._plots.score_line.setData(*map(list, zip(*self.scores, strict=True)))
        self.stage.setText(
            f"Grouping boards that share parts: generation {step.generation:,}, "
            f"{name} {step.score:.3f}"
        )
        self.evolved.setText(
            f"A genetic algorithm grouped the boards in {step.generation:,} generations. "
            "The clusters with the shortest walk were kept."
        )

    def _plot_travel(self) -> None:
        searched = self._optimiser.scenario
        timed = searched is not None and searched.settings.count_stop_time
        key = " (thick: best, thin: being tried)" if self.points_in_hand else ""
        self.plot.set_titles(f"Seconds{key}", "min a kit" if timed else "m a kit")
        for line, points in (
            (self._plots.best_line, self.points),
            (self._plots.hand_line, self.points_in_hand),
        ):
            values = [
                kit.seconds_per_kit / 60 if timed else kit.metres_per_kit for _, kit in points
            ]
            line.setData([at for at, _ in points], values)
