"""The Plan tab's view of a rack from the front, under the editor's floor."""

from collections.abc import Callable

from PySide6.QtCore import QPoint

from kitgui.model.floor import Cell
from kitgui.planning.assessment import Storage
from kitgui.ui.document import Document
from kitgui.ui.jobs import JobRunner
from kitgui.ui.stock.picture import Colouring, StockPicture, Subject, picture_of
from kitgui.ui.stock.shelves import Shelves


class BayParts:
    """The rack face of the Floor tab. It shows the plan, or else today's layout."""

    def __init__(
        self, document: Document, jobs: JobRunner, cell_at: Callable[[QPoint], Cell | None]
    ) -> None:
        self._document, self._jobs = document, jobs
        self.shelves = Shelves(document, cell_at)
        document.replaced.connect(self.shelves.close_bays)

    def refresh(self) -> None:
        if self.shelves.cells:
            self.open_bay(None)

    def follow_click(self, cell: Cell) -> None:
        if self.shelves.cells:
            self.shelves.open_bay(cell)

    def open_bay(self, cell: Cell | None) -> None:
        scenario = self._document.scenario
        if scenario.plan:
            subject = Subject(scenario, Storage.PLAN, scenario.plan.layout)
        else:
            subject = Subject(scenario, Storage.TODAY, scenario.today or {})

        def show(picture: StockPicture) -> None:
            self.shelves.show_picture(picture, ())
            if cell:
                self.shelves.open_bay(cell)

        self._jobs.start(
            "floor-bay-parts", lambda job: picture_of(subject, Colouring.PICKS, job.stopped), show
        )
