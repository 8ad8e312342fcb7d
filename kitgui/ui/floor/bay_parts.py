"""The Plan tab's view of a rack from the front, under the editor's floor."""

from collections.abc import Callable

from PySide6.QtCore import QPoint

from kitgui.model.aspects import EVERYTHING
from kitgui.model.floor import Cell
from kitgui.planning.base.assessment import Storage
from kitgui.ui.background import Derived
from kitgui.ui.document import Document
from kitgui.ui.racks.picture import Colouring, LayoutPicture, Subject, picture_of
from kitgui.ui.racks.shelves import Shelves
from kitgui.ui.tasks import TaskRunner


class BayParts:
    """The rack face of the Floor tab. It shows the plan, or else today's layout."""

    def __init__(
        self, document: Document, tasks: TaskRunner, cell_at: Callable[[QPoint], Cell | None]
    ) -> None:
        self._document = document
        self._picture = Derived(tasks, EVERYTHING, self._show)
        self._wanted: Cell | None = None  # the bay to open once the picture is there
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

        self._wanted = cell
        self._picture.follow(
            scenario, lambda task: picture_of(subject, Colouring.PICKS, task.stopped)
        )
        if cell and not self._picture.running:
            self.shelves.open_bay(cell)

    def _show(self, picture: LayoutPicture) -> None:
        self.shelves.show_picture(picture, ())
        if self._wanted:
            self.shelves.open_bay(self._wanted)
