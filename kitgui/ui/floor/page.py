"""The Floor tab."""

from PySide6.QtWidgets import QVBoxLayout

from kitgui.ui.canvas import FloorCanvas
from kitgui.ui.document import Document
from kitgui.ui.jobs import JobRunner
from kitgui.ui.page import Page


class FloorPage(Page):
    def __init__(self, document: Document, jobs: JobRunner) -> None:
        super().__init__(document, jobs)
        self.canvas = FloorCanvas()
        QVBoxLayout(self).addWidget(self.canvas)

    def refresh(self) -> None:
        self.canvas.set_floor(self.document.scenario.floor)

    def new_floor(self) -> None:
        self.canvas.fit()
