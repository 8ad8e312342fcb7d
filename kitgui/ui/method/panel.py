"""The figures of the paper's plan, narrow enough for a side panel."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from kitgui.model.aspects import TRAVEL, Aspect
from kitgui.model.plan import PaperPlan
from kitgui.model.project import Scenario
from kitgui.ui.background import Derived
from kitgui.ui.boxes import vertical
from kitgui.ui.folding import FoldingSection
from kitgui.ui.method.facts import (
    FactList,
    cluster_facts,
    cluster_table,
)
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label

if TYPE_CHECKING:
    from kitgui.planning.paper.figures import PaperFigures

_TABLE_ROWS = 9
_INPUTS = TRAVEL | Aspect.PAPER


class PaperPanel(QWidget):
    """The clusters of a plan. It works out the figures of its curve too."""

    figures_changed = Signal(object)  # PaperFigures, or None

    def __init__(self, tasks: TaskRunner) -> None:
        super().__init__()
        self._figures = Derived(tasks, _INPUTS, self._show_figures, failed=self._say)
        self.note = plain_label(wrap=True)
        self.note.setContentsMargins(6, 4, 0, 4)
        self.clusters = FactList()
        self.table = cluster_table()
        self.table.setMinimumHeight(_TABLE_ROWS * self.table.verticalHeader().defaultSectionSize())
        self._sections = [
            FoldingSection("The clusters", self.clusters, opened=True),
            FoldingSection("Each cluster", self.table, opened=True),
        ]
        vertical(self.note, *self._sections, on=self, margins=0)
        self._show_nothing()

    def show_plan(self, scenario: Scenario, paper: PaperPlan | None) -> None:
        if paper is None:
            self.figures_changed.emit(None)
            self._figures.forget()
            self._show_nothing()
            return

        def work(task: Task) -> "PaperFigures":
            from kitgui.planning.paper.figures import paper_figures

            return paper_figures(scenario, paper)

        self._figures.follow(scenario, work, paper)

    def _show_nothing(self) -> None:
        self._say("Press Optimise to see the clusters and the curve that they are laid along.")
        for section in self._sections:
            section.hide()

    def _say(self, text: str) -> None:
        self.note.setText(text)
        self.note.setVisible(bool(text))

    def _show_figures(self, figures: "PaperFigures") -> None:
        self.figures_changed.emit(figures)
        clustering, factors = figures.clustering, figures.factors
        outdated = [name for name, kept in (("floor", factors), ("BOMs", clustering)) if not kept]
        self._say(
            f"The {' and the '.join(outdated)} changed after this plan was made. "
            "Optimise again to see all its figures."
            if outdated
            else ""
        )
        if clustering:
            self.clusters.show_facts(cluster_facts(clustering))
            self.table.set_rows(clustering.clusters)
        for section in self._sections:
            section.setVisible(clustering is not None)
