"""Choosing paperwork, seeing it, and printing or saving it."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import (
    QListWidget,
    QPushButton,
    QSplitter,
)

from kitgui.model.aspects import EVERYTHING
from kitgui.model.paperwork import KIND_TITLES, STORE_KINDS, Basis, Kind, Request, endings_of
from kitgui.model.project import Scenario
from kitgui.ui.background import Derived
from kitgui.ui.boxes import boxed, horizontal, scrolling, vertical
from kitgui.ui.handover import exports
from kitgui.ui.handover.preview import PrintPreview
from kitgui.ui.handover.request_form import RequestForm
from kitgui.ui.handover.transfers import save_transfers
from kitgui.ui.notice import Notice
from kitgui.ui.page import Page
from kitgui.ui.printing.pages import Pages
from kitgui.ui.tasks import Task
from kitgui.ui.text import heading

_SINCE_LAST_TIME = Kind.TRANSFERS, Basis.TODAY
_RECOMMENDING = "Trying every way to save time. That takes up to a minute…"
_SAVING = {
    ".pdf": "Save PDF…",
    ".xlsx": "Save Excel…",
    ".csv": "Save CSV…",
    ".png": "Save picture…",
}


class PaperworkView(QSplitter):
    """The kinds of paperwork and their choices, beside a preview."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self.setObjectName("handover-paperwork")
        self._page = page
        self._pages = Derived(page.tasks, EVERYTHING, self._show_pages, failed=self._show_words)
        self._shown: tuple[Scenario, Request] | None = None
        self.kinds = QListWidget()
        self.kinds.setAccessibleName("Paperwork")
        self.kinds.addItems([KIND_TITLES[kind] for kind in STORE_KINDS])
        self.kinds.setSpacing(1)
        self.kinds.setFixedHeight((self.kinds.sizeHintForRow(0) + 2) * len(STORE_KINDS) + 8)
        self.kinds.setCurrentRow(0)
        self.form, self.notice = RequestForm(page.document), Notice()
        self.preview = PrintPreview(page.tasks)
        self.print_button = QPushButton("Print…")
        self.print_button.setFont(heading().font())
        self.save_buttons = {ending: QPushButton(title) for ending, title in _SAVING.items()}
        self._lay_out()
        self.kinds.currentRowChanged.connect(lambda row: self.form.show_kind(STORE_KINDS[row]))
        self.form.changed.connect(self.refresh)
        self.print_button.clicked.connect(self._print)
        for ending, button in self.save_buttons.items():
            button.clicked.connect(lambda _=False, ending=ending: self._save(ending))

    def show_kind(self, kind: Kind, basis: Basis | None = None) -> None:
        with QSignalBlocker(self.kinds):
            self.kinds.setCurrentRow(STORE_KINDS.index(kind))
        self.form.show_kind(kind, basis)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        scenario, request = self._page.document.scenario, self.form.request()
        if self._pages.is_for(scenario, request):
            return
        self._shown = scenario, request
        for ending, button in self.save_buttons.items():
            button.setVisible(ending in endings_of(request.kind))
        self._show_words(_RECOMMENDING if request.kind is Kind.SUMMARY else "Laying out the pages…")

        def work(task: Task) -> Pages | None:
            from kitgui.ui.printing.paperwork import pages_of

            content = exports.content_for(scenario, request, task.stopped)
            return None if task.stopped() else pages_of(content)

        self._pages.follow(scenario, work, request)

    def _show_words(self, words: str) -> None:
        self.preview.show_words(words)
        self.notice.hide()
        self._enable()

    def _show_pages(self, pages: Pages | None) -> None:
        assert pages is not None  # a task that was stopped does not land
        self.preview.show_pages(pages)
        if pages.remarks:
            self.notice.tell(" ".join(pages.remarks), {}, serious=True)
        self._enable()

    def _enable(self) -> None:
        for button in (self.print_button, *self.save_buttons.values()):
            button.setEnabled(self.preview.pages is not None)

    def _print(self) -> None:
        if pages := self.preview.pages:
            shown = self.preview.number.value() - 1
            exports.print_pages(self, self._page.tasks, pages, shown, self._page.said.emit)

    def _save(self, ending: str) -> None:
        if self._shown and (self._shown[1].kind, self._shown[1].basis) == _SINCE_LAST_TIME:
            save_transfers(self._page, (ending,))
        elif self._shown:
            endings = (".png", ".svg") if ending == ".png" else (ending,)
            page = self._page
            exports.save_paperwork(self, page.tasks, *self._shown, endings, page.said.emit)

    def _lay_out(self) -> None:
        choices = boxed(vertical(self.kinds, self.notice, (self.form, 1), margins=(0, 0, 6, 0)))
        side = scrolling(choices, 280)
        buttons = horizontal(self.print_button, *self.save_buttons.values(), 0)
        paper = boxed(vertical(buttons, (self.preview, 1), margins=(6, 0, 0, 0)))
        self.addWidget(side)
        self.addWidget(paper)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(1, 1)
        self.setSizes([350, 1000])
