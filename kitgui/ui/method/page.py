"""The Method tab: the paper's method, open to view."""

from PySide6.QtWidgets import QTabWidget

from kitgui.ui.boxes import vertical
from kitgui.ui.document import Document
from kitgui.ui.method.clusters_view import ClustersView
from kitgui.ui.method.curves_view import CurvesView
from kitgui.ui.method.estimates_view import EstimatesView
from kitgui.ui.method.studies_view import StudiesView
from kitgui.ui.page import Page
from kitgui.ui.tasks import TaskRunner


class MethodPage(Page):
    """A tab for each part of the paper's method."""

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks)
        self.curves = CurvesView(document, tasks)
        self.clusters = ClustersView(document, tasks)
        self.estimates = EstimatesView(document, tasks)
        self.studies = StudiesView(document, tasks)
        self.tabs = QTabWidget(documentMode=True)  # a framed pane is too pale in the dark
        self.tabs.tabBar().setExpanding(False)
        self.tabs.setAccessibleName("Parts of the method")
        views = {
            "Filling curves": self.curves,
            "Clusters": self.clusters,
            "Estimates": self.estimates,
            "Studies": self.studies,
        }
        for title, view in views.items():
            self.tabs.addTab(view, title)
            view.page_wanted.connect(self.page_wanted)
            view.said.connect(self.said)
        vertical(self.tabs, on=self, margins=(6, 6, 6, 0))

    def refresh(self) -> None:
        """Each view follows the document by itself, while it can be seen."""
