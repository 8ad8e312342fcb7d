"""The figures of the paper's method that stay in view: μ, σ, λ, Γ, and travel both ways."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from kitgui.model.outcome import Kitting
from kitgui.model.project import Scenario
from kitgui.model.settings import Objective, RoutePolicy
from kitgui.planning.paper.progress import ClusteringProgress
from kitgui.ui.method import facts
from kitgui.ui.plan.live_search import LiveSearch
from kitgui.ui.text import OneLine, heading, plain_label, tooltip
from kitgui.ui.wording import metres

if TYPE_CHECKING:
    from kitgui.planning.paper.figures import PaperFigures

_UNKNOWN = "–"
_CLOSE = 1.25  # an estimate within this factor of the routed travel needs no explaining
_COLUMNS = 12  # which rows of three and of four tiles both fill
_TILES = (
    {
        "mu": ("Step μ", facts.MU),
        "sigma": ("Uneven σ", facts.SIGMA),
        "lambda": ("Stray λ", facts.LAMBDA),
        "gamma": ("Clusters Γ", facts.GAMMA),
    },
    {
        "estimate": ("Estimated", facts.ESTIMATE),
        "tidy": ("Routed: tidy", "The true walk for a kit in the paper's tidy zones."),
        "plan": ("Routed: plan", "The true walk for a kit in this plan."),
    },
)


class MethodCard(QWidget):
    """Tiles of figures under the curve's name, and a line on how far to trust the estimate."""

    def __init__(self) -> None:
        super().__init__()
        self.title = OneLine()
        self.title.setToolTip(tooltip(facts.CURVE))
        self.note = facts.quiet_label()
        self.values: dict[str, QLabel] = {}
        self._figures: PaperFigures | None = None
        self._scenario: Scenario | None = None
        self._tidy: Kitting | None = None
        self._clustering: ClusteringProgress | None = None
        self._without_curve = False
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 5, 8, 5)
        grid.setSpacing(0)
        grid.addWidget(self.title, 0, 0, 1, _COLUMNS)
        for row, tiles in enumerate(_TILES):
            span = _COLUMNS // len(tiles)
            for column, (key, (title, hint)) in enumerate(tiles.items()):
                caption = plain_label(title)
                caption.setForegroundRole(QPalette.ColorRole.PlaceholderText)
                caption.setContentsMargins(0, 3, 8, 0)
                self.values[key] = heading(_UNKNOWN, 1.15)
                for line, label in enumerate((caption, self.values[key]), 1 + 2 * row):
                    label.setToolTip(tooltip(hint))
                    grid.addWidget(label, line, column * span, 1, span)
        for column in range(_COLUMNS):
            grid.setColumnStretch(column, 1)
        grid.addWidget(self.note, 1 + 2 * len(_TILES), 0, 1, _COLUMNS)
        self._show()

    def show_paper(self, figures: "PaperFigures | None") -> None:
        self._figures = figures
        self._show()

    def show_travel(
        self,
        scenario: Scenario,
        tidy: Kitting | None,
        plan: Kitting | None,
        live: LiveSearch | None = None,
    ) -> None:
        self._scenario = scenario
        self._tidy = tidy
        self._clustering = live.clustering if live else None
        shown = live.plan if live else scenario.plan
        self.setVisible(bool(live or shown))
        self._without_curve = bool(plan and shown and not shown.paper)
        for key, kit in (("tidy", tidy), ("plan", plan)):
            self.values[key].setText(metres(kit.metres_per_kit) if kit else _UNKNOWN)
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
        if figures and figures.clustering and figures.estimate is not None:
            texts["gamma"] = f"{figures.clustering.gamma:.3f}"
            texts["estimate"] = f"{figures.estimate:,.0f} m"
        if self._clustering and self._scores_gamma:
            texts["gamma"] = f"{self._clustering.score:.3f}"
        for key in (*_TILES[0], "estimate"):
            self.values[key].setText(texts.get(key, _UNKNOWN))
        self.title.setText(f"Filling curve: {figures.curve}" if figures else "Filling curve")
        self.note.setText(self._explanation())
        self.note.setVisible(bool(self.note.text()))

    @property
    def _scores_gamma(self) -> bool:
        scenario = self._scenario
        return scenario is not None and scenario.settings.paper.objective is not Objective.EFFICACY

    def _explanation(self) -> str:
        figures, scenario, tidy = self._figures, self._scenario, self._tidy
        if figures is None:
            return "This plan was not laid along a curve." if self._without_curve else ""
        if not (scenario and tidy and figures.estimate is not None):
            return ""
        if figures.estimate > _CLOSE * tidy.metres_per_kit:
            if figures.slots_per_stop >= 1.5:
                return (
                    "The estimate walks a step for each reel, but "
                    f"here one stop reaches {figures.slots_per_stop:,.0f} slots."
                )
            return "The estimate spreads the clusters over the whole floor."
        if tidy.metres_per_kit <= _CLOSE * figures.estimate:
            return ""
        if scenario.settings.labour.cart_reels:
            return "The estimate takes one trip for a kit; your cart may need more."
        if scenario.settings.route_policy is not RoutePolicy.SHORTEST:
            return "The estimate takes the shortest route; your pickers do not."
        return "The estimate takes an open floor, with no racks to walk round."
