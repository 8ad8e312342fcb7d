"""Print and Save, for paperwork that needs no choices."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QPushButton, QWidget

from kitgui.model.paperwork import KIND_TITLES, Content, Kind, Request, endings_of
from kitgui.ui import dialogs
from kitgui.ui.boxes import horizontal
from kitgui.ui.handover import exports
from kitgui.ui.handover.request_form import chosen_paper
from kitgui.ui.page import Page
from kitgui.ui.printing.pages import Pages
from kitgui.ui.tasks import Task
from kitgui.ui.text import tooltip

ContentMaker = Callable[[Request], Content]  # runs in a task


class PaperButtons(QWidget):
    """`maker` is asked at the click, so that the paper says what the user then saw."""

    def __init__(self, page: Page, kind: Kind, maker: Callable[[], ContentMaker]) -> None:
        super().__init__()
        self._page, self._kind, self._maker = page, kind, maker
        self.print_button, self.save_button = QPushButton("Print…"), QPushButton("Save…")
        self.print_button.setToolTip(tooltip(KIND_TITLES[kind]))
        self.save_button.setToolTip(tooltip(f"{KIND_TITLES[kind]}, as PDF, Excel or CSV"))
        horizontal(self.print_button, self.save_button, on=self, margins=0)
        self.print_button.clicked.connect(self._print)
        self.save_button.clicked.connect(self._save)

    def _print(self) -> None:
        page, make, request = self._page, self._maker(), Request(self._kind, paper=chosen_paper())

        def lay_out(task: Task) -> Pages:
            from kitgui.ui.printing.paperwork import pages_of

            return pages_of(make(request))

        page.tasks.start(
            self,
            lay_out,
            lambda pages: exports.print_pages(self, page.tasks, pages, 0, page.said.emit),
            failed=lambda cause: dialogs.show_problem(self, cause),
        )

    def _save(self) -> None:
        make, request = self._maker(), Request(self._kind, paper=chosen_paper())

        def write(path: Path) -> tuple[str, ...]:
            from kitgui.ui.printing.paperwork import write_paperwork

            return write_paperwork(path, make(request))

        scenario, title = self._page.document.scenario, KIND_TITLES[self._kind]
        path = exports.choose_target(self, scenario, title, endings_of(self._kind))
        self._page.save_file(path, write)
