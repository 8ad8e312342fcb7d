"""The paper's estimates, beside the routed figures that they stand for."""

from typing import TYPE_CHECKING

from kitgui.model.project import Scenario
from kitgui.ui.boxes import scrolling
from kitgui.ui.document import Document
from kitgui.ui.method.facts import ESTIMATE, Fact, FactList, quiet_label
from kitgui.ui.method.view import MethodView, fill_snugly, stacked
from kitgui.ui.table import Column, TableView
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import heading

if TYPE_CHECKING:
    from kitgui.planning.paper.forecast import Forecast

_BREAK_EVEN = "By the estimates, clusters beat random storage with fewer extra clusters than this."
_STORAGES = (
    Column("Storage", lambda row: row.storage),
    Column(
        "Routed\n(m a kit)", lambda row: row.routed, ",.1f", "On the shortest routes of this floor."
    ),
    Column("Paper's formula\n(m a kit)", lambda row: row.estimate, ",.1f", ESTIMATE),
)
_BOARDS = (
    Column("Board", lambda row: row.board),
    Column("Parts", lambda row: row.parts, ",d"),
    Column("Extra\nclusters", lambda row: row.extra_clusters, ",d", "Visited besides its own."),
    Column("Break-\neven", lambda row: row.break_even, ",.1f", _BREAK_EVEN),
    Column("Random\n(m a kit)", lambda row: row.random, ",.1f", ESTIMATE),
    Column("Clusters\n(m a kit)", lambda row: row.clustered, ",.1f", ESTIMATE),
)


class EstimatesView(MethodView):
    """The estimates for the whole plant and for each board."""

    working = "Working out the estimates…"

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks, "estimates")
        self.storages = TableView(_STORAGES, "Walk for a kit")
        header = self.storages.horizontalHeader().sizeHint().height()
        self.storages.setFixedHeight(
            header + 3 * self.storages.verticalHeader().defaultSectionSize() + 4
        )
        self.boards = TableView(_BOARDS, "The paper's formula for each board")
        self.visits = FactList()
        self.along = FactList()
        summary = stacked(
            heading("Walk for a kit"),
            self.storages,
            quiet_label(
                "The paper's formula assumes an open floor with one reel to a cell, clusters "
                "spread over all of it, and a whole kit on one trip. Among real racks it is far "
                "too high, so go by the routed walk. The estimate on the Plan tab allows for racks."
            ),
            heading("When clusters pay"),
            self.visits,
            heading("Following the curve"),
            self.along,
        )
        left = scrolling(summary, 66 * self.fontMetrics().horizontalAdvance("x"))
        summary.setAutoFillBackground(False)
        left.viewport().setAutoFillBackground(False)
        right = stacked(
            heading("The paper's formula for each board"), self.boards, grow=self.boards
        )
        self.split_body(left, right, (600, 750))

    def work_out(self, scenario: Scenario, task: Task) -> "Forecast":
        from kitgui.planning.paper.forecast import forecast
        from kitgui.planning.paper.study_context import StudyContext

        return forecast(StudyContext(scenario, task.stopped))

    def show_result(self, found: "Forecast") -> None:
        self.show_body()
        fill_snugly(self.storages, found.storages)
        fill_snugly(self.boards, found.boards, wrap_names=True)
        winners = sum(board.clustered < board.random for board in found.boards)
        self.visits.show_facts(
            [
                Fact("Extra clusters a kit visits", f"{found.extra_clusters:.1f}", "On average."),
                Fact("Break-even number of extra clusters", f"{found.break_even:.1f}", _BREAK_EVEN),
                Fact(
                    "Boards that clusters help, by the estimates",
                    f"{winners:,} of {len(found.boards):,}",
                    ESTIMATE,
                ),
            ]
        )
        least = found.least_metres
        self.along.show_facts(
            [
                Fact("Curve", found.curve, "The one that you chose, or else that of the plan."),
                Fact(
                    "Walk for a kit, along the curve",
                    f"{found.metres_along:,.1f} m",
                    "If the picker made a trip to each cluster needed, and passed all its bays.",
                ),
                Fact(
                    "Lower bound",
                    "only for perfect clusters" if least is None else f"{least:,.1f} m",
                    "No plan can need less. It holds for perfect clusters of two parts or more, "
                    "on a floor with one slot at each stop.",
                ),
            ]
        )
