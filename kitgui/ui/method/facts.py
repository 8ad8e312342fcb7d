"""The paper's figures in plain words, as the side panel and the Method tab both show them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from kitgui.model.plan import COMMON_CLUSTER
from kitgui.ui.canvas import cluster_colour
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import plain_label, tooltip

if TYPE_CHECKING:
    from kitgui.planning.paper.figures import ClusterFigures

CURVE = "The order in which the paper's method fills the bays with clusters of parts."
GAMMA = (
    "The quality of the clusters: their weighted grouping efficiency. It is 1 when every board "
    "uses all the parts of its own cluster and no others."
)
MU = "The mean walk from one stop of the curve to the next, in bay widths. 1 is ideal."
SIGMA = "How much the steps along the curve differ in length. 0 is ideal."
LAMBDA = (
    "How far, in bay widths, the distance to the start point strays from growing evenly "
    "along the curve. 0 is ideal."
)
GEOMETRIC = "Bays farther from the start point for each step along the curve. It is 1 on a rack."
ESTIMATE = (
    "The paper's formula. It assumes an open floor with one reel to a cell, and clusters that are "
    "spread over all of it."
)


class Fact(NamedTuple):
    """A named figure, and the tooltip that explains it."""

    name: str
    value: str
    hint: str


def cluster_facts(figures: "ClusterFigures") -> list[Fact]:
    return [
        Fact(
            "Quality of the clusters (Γ)",
            f"{figures.gamma:.3f}",
            GAMMA,
        ),
        Fact(
            "Weight of visits (β)",
            f"{figures.beta:g}",
            "How much Γ minds a visit to another cluster, against walking past a part of the kit's "
            "own cluster that it does not need.",
        ),
        Fact("Clusters", f"{figures.count:,}", "Groups of parts that are stored together."),
        Fact(
            "Extra clusters a kit visits",
            f"{figures.extra_clusters:.2f}",
            "Besides its own and the common pick area, on average. 0 is ideal.",
        ),
    ]


def cluster_name(number: int) -> str:
    return "Common" if number == COMMON_CLUSTER else str(number)


def cluster_table() -> TableView:
    """Its rows are `Cluster`s."""
    columns = [
        Column(
            "Cluster",
            lambda row: cluster_name(row.number),
            swatch=lambda row: cluster_colour(row.number),
        ),
        Column("Slots", lambda row: row.slots, ",d", "The cluster's size."),
        Column(
            "Kits",
            lambda row: row.frequency,
            ",.0f",
            "Its frequency: the kits in a period that visit it or, if visitors are not counted, "
            "those of its own boards.",
        ),
        Column(
            "COI",
            lambda row: row.coi,
            ",.3f",
            "Slots divided by kits: the paper's cube-per-order index (COI). The cluster with "
            "the lowest stands nearest the start point.",
        ),
    ]
    return TableView(columns, "Clusters")


def quiet_label(text: str = "") -> QLabel:
    """For a line of explanation."""
    label = plain_label(text, wrap=True)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label


class FactList(QWidget):
    """Facts one below the other."""

    def __init__(self) -> None:
        super().__init__()
        self.facts: Sequence[Fact] = ()
        self._rows: list[tuple[QLabel, QLabel]] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(6, 0, 0, 4)
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(0, 1)

    def show_facts(self, facts: Sequence[Fact]) -> None:
        self.facts = facts
        for row in range(len(self._rows), len(facts)):
            name, value = plain_label(), plain_label()
            self._grid.addWidget(name, row, 0)
            self._grid.addWidget(value, row, 1, Qt.AlignmentFlag.AlignRight)
            self._rows.append((name, value))
        for row, labels in enumerate(self._rows):
            fact = facts[row] if row < len(facts) else Fact("", "", "")
            for label, text in zip(labels, (fact.name, fact.value), strict=True):
                label.setText(text)
                label.setToolTip(tooltip(fact.hint))
                label.setVisible(row < len(facts))
