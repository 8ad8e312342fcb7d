"""The figures of the paper's method that stay in view: μ, σ, λ, Γ, and the zones' walk."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from kitgui.model.outcome import Kitting
from kitgui.model.plan_edits import is_tidy
from kitgui.model.project import Scenario
from kitgui.model.settings import Objective
from kitgui.planning.paper.progress import ClusteringProgress
from kitgui.ui.method import facts
from kitgui.ui.plan.live_search import LiveSearch
from kitgui.ui.text import OneLine, heading, plain_label, tooltip
from kitgui.ui.wording import metres

if TYPE_CHECKING:
    from kitgui.planning.paper.figures import PaperFigures

_UNKNOWN = "–"
_COLUMNS = 4
_ESTIMATE = (
    "The walk for a kit in the tidy zones, estimated without finding routes: the shortest links "
    "between its stops, and the way back from the farthest. The paper's own formula is on the "
    "Method tab."
)
_TILES = (
    {
        "mu": ("Step μ", facts.MU),
        "sigma": ("Uneven σ", facts.SIGMA),
        "lambda": ("Stray λ", facts.LAMBDA),
        "gamma": ("Clusters Γ", facts.GAMMA),
    },
    {
        "estimate": ("Tidy zones, estimated", _ESTIMATE),
        "tidy": ("Tidy zones, routed", "The walk for a kit in the tidy zones, on true routes."),
    },
)


class MethodCard(QWidget):
    """Tiles of figures under the curve's name."""

    def __init__(self) -> None:
        super().__init__()
        self.title = OneLine()
        self.title.setToolTip(tooltip(facts.CURVE))
        self.values: dict[str, QLabel] = {}
        self._figures: PaperFigures | None = None
        self._scenario: Scenario | None = None
        self._clustering: ClusteringProgress | None = None
        self._captions: dict[str, QLabel] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 5, 8, 5)
        grid.setSpacing(0)
        grid.addWidget(self.title, 0, 0, 1, _COLUMNS)
        for row, tiles in enumerate(_TILES):
            span = _COLUMNS // len(tiles)
            for column, (key, (title, hint)) in enumerate(tiles.items()):
                caption = self._captions[key] = plain_label(title)
                caption.setForegroundRole(QPalette.ColorRole.PlaceholderText)
                caption.setContentsMargins(0, 3, 8, 0)
                self.values[key] = heading(_UNKNOWN, 1.15)
                for line, label in enumerate((caption, self.values[key]), 1 + 2 * row):
                    label.setToolTip(tooltip(hint))
                    grid.addWidget(label, line, column * span, 1, span)
        for column in range(_COLUMNS):
            grid.setColumnStretch(column, 1)
        self._show()

    def show_paper(self, figures: "PaperFigures | None") -> None:
        self._figures = figures
        self._show()

    def show_travel(
        self,
        scenario: Scenario,
        tidy: Kitting | None,
        live: LiveSearch | None = None,
    ) -> None:
        self._scenario = scenario
        self._clustering = live.clustering if live else None
        shown = live.plan if live else scenario.plan
        self.setVisible(bool(live or (shown and shown.paper)))
        self.values["tidy"].setText(metres(tidy.metres_per_kit) if tidy else _UNKNOWN)
        in_headline = not live and shown is not None and is_tidy(shown)
        for label in (self._captions["tidy"], self.values["tidy"]):
            label.setVisible(not in_headline)
        self._show()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.palette().color(QPalette.ColorRole.Base))
            painter.drawRoundedRect(QRectF(self.rect()), 5, 5)

    def _show(self) -> None:
        figures, texts = self._figures, {}
        if figures and (factors := figures.factors):
            values = {"mu": factors.mu, "sigma": factors.sigma, "lambda": factors.lambda_}
            texts = {key: f"{value:.2f}" for key, value in values.items()}
        if figures and figures.clustering:
            texts["gamma"] = f"{figures.clustering.gamma:.3f}"
        if figures and figures.estimate is not None:
            texts["estimate"] = metres(figures.estimate)
        if self._clustering and self._scores_gamma:
            texts["gamma"] = f"{self._clustering.score:.3f}"
        for key in (*_TILES[0], "estimate"):
            self.values[key].setText(texts.get(key, _UNKNOWN))
        self.title.setText(f"Filling curve: {figures.curve}" if figures else "Filling curve")

    @property
    def _scores_gamma(self) -> bool:
        scenario = self._scenario
        return scenario is not None and scenario.settings.paper.objective is not Objective.EFFICACY
