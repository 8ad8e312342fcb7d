"""The clusters as a block-diagonal picture, and how they depend on each other."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPushButton, QTabWidget

from kitgui.model.aspects import Aspect
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.model.project import Scenario
from kitgui.ui.boxes import horizontal
from kitgui.ui.canvas import Legend
from kitgui.ui.document import Document
from kitgui.ui.method import facts
from kitgui.ui.method.matrix_picture import COMMON, KINDS, ZOOM_STEP, MatrixPicture
from kitgui.ui.method.view import MethodView, stacked
from kitgui.ui.table import Column, TableView
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label

if TYPE_CHECKING:
    from kitgui.planning.paper.blocks import Blocks

_EFFICACY = "Entries inside the blocks, as a share of all entries and gaps. 1 is ideal."
_CORRELATIONS = (
    Column("Boards of", lambda row: row.boards_of, "d", "The cluster whose kits go elsewhere."),
    Column("Parts of", lambda row: facts.cluster_name(row.parts_of), "d", "Where they go."),
    Column("Lines", lambda row: row.entries, ",d", "BOM lines that send them there."),
    Column("Filled", lambda row: row.filled, ".0%", "Their share of that block of the matrix."),
)


class ClustersView(MethodView):
    """The clusters as blocks of the matrix, with their figures."""

    aspects = Aspect.DEMAND
    working = "Working out the clusters…"

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks, "clusters")
        self.source = plain_label(wrap=True)
        self.picture = MatrixPicture()
        self.legend = Legend()
        self.facts = facts.FactList()
        self.clusters = facts.cluster_table()
        self.correlations = TableView(_CORRELATIONS, "Correlations between clusters")
        self.tables = QTabWidget()
        self.tables.setMinimumWidth(44 * self.fontMetrics().horizontalAdvance("x"))
        self.tables.addTab(self.clusters, "Each cluster")
        self.tables.addTab(self.correlations, "Correlations")
        self.zoom_in, self.zoom_out, self.fit = map(
            QPushButton, ("Zoom in", "Zoom out", "Show all")
        )
        self._lay_out()
        self.zoom_in.clicked.connect(lambda: self.picture.zoom(ZOOM_STEP))
        self.zoom_out.clicked.connect(lambda: self.picture.zoom(1 / ZOOM_STEP))
        self.fit.clicked.connect(self.picture.fit)
        self.clusters.selected.connect(self._go_to_cluster)
        self.correlations.selected.connect(self._go_to_correlation)

    def work_out(self, scenario: Scenario, task: Task) -> tuple["Blocks", bool]:
        from kitgui.planning.paper.blocks import blocks_of
        from kitgui.planning.paper.matrix import Matrix
        from kitgui.planning.paper.study_context import clusters_of

        matrix = Matrix(scenario.demand)
        paper = scenario.plan.paper if scenario.plan else None
        clustering = clusters_of(scenario, matrix, task.stopped)
        blocks = blocks_of(matrix, clustering, scenario.settings.paper.adjusted_coi)
        return blocks, paper is not None and paper.clustering is clustering

    def _lay_out(self) -> None:
        top = horizontal((self.source, 1), self.zoom_in, self.zoom_out, self.fit)
        self.split_body(
            stacked(top, self.picture, self.legend, grow=self.picture),
            stacked(self.facts, self.tables, grow=self.tables),
            (1020, 330),
        )

    def show_result(self, result: tuple["Blocks", bool]) -> None:
        blocks, of_plan = result
        self.show_body()
        whose = "The clusters of the plan" if of_plan else "Clusters found for your BOMs"
        self.source.setText(f"{whose}. Each row is a board and each column a part.")
        self.picture.show_blocks(blocks)
        has_common = blocks.part_clusters[0] == COMMON_CLUSTER
        self.legend.set_entries([KINDS[kind] for kind in KINDS if has_common or kind != COMMON])
        efficacy = facts.Fact("Classic efficacy", f"{blocks.figures.efficacy:.3f}", _EFFICACY)
        self.facts.show_facts([*facts.cluster_facts(blocks.figures), efficacy])
        self.clusters.set_rows(blocks.figures.clusters)
        self.correlations.set_rows(blocks.correlations)

    def _go_to_cluster(self) -> None:
        for row in self.clusters.selected_rows():
            self.picture.show_block(row.number, row.number)

    def _go_to_correlation(self) -> None:
        for row in self.correlations.selected_rows():
            self.picture.show_block(row.boards_of, row.parts_of)
