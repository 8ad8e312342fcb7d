"""The settings of the paper's method. Each edit can be undone."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QCheckBox, QFormLayout, QPushButton, QWidget

from kitgui.model.errors import InputError
from kitgui.model.plan_edits import with_settings
from kitgui.model.settings import Allocation, CommonArea, Objective, PaperSettings
from kitgui.planning.paper.choices import CURVES, DEFAULT_BETA, capitalised, check_settings
from kitgui.ui import dialogs
from kitgui.ui.controls import Choice, Number
from kitgui.ui.document import Document
from kitgui.ui.text import tooltip

_TRIED_OUT = "Best found"
_MOST = 999_999


def change_paper_settings(document: Document, what: str, **changes: Any) -> None:
    """Raises InputError for an impossible change, and then nothing has changed."""
    scenario = document.scenario
    paper = replace(scenario.settings.paper, **changes)
    # A floor that has shrunk since must not block the other settings.
    check_settings(paper, scenario.floor if "common_slots" in changes else None)
    document.edit(what, with_settings(scenario, paper=paper))


class PaperSettingsForm(QWidget):
    """The fields of `PaperSettings`. It follows the document by itself."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.objective = Choice(
            {Objective.WEIGHTED: "Weighted (Γ)", Objective.EFFICACY: "Classic efficacy"},
            "How clusters are scored. Only the weighted score counts how often boards are built.",
        )
        self.own_beta = QCheckBox("Set the weight β")
        self.beta = Number("", 0, 1, step=0.05, decimals=3)
        self.clusters = Number("", 0, _MOST, step=1, decimals=0)
        self.plain_ga = QCheckBox("The paper's plain search (slow)")
        self.curve = Choice(
            {"": _TRIED_OUT, **{name: capitalised(name) for name in CURVES}},
            "The order in which bays are filled. The Method tab draws each curve.",
        )
        self.allocation = Choice(
            {
                Allocation.BY_COI: "Small and busy first",
                Allocation.MATCHING: "By matching",
                Allocation.EQUAL_ZONES: "In equal zones",
            },
            "Small and busy first is the paper's cube-per-order index (COI): the fewest slots for "
            "each visit stand nearest. Matching suits clusters that are "
            "visited equally often. Equal zones leave each cluster room to grow.",
        )
        self.adjusted_coi = QCheckBox("Count visits by other clusters' kits")
        self.common_slots = Number("slots", 0, _MOST, step=5, decimals=0)
        self.common_area = Choice(
            {
                CommonArea.AFTER_CLUSTERING: "After clustering",
                CommonArea.WHILE_CLUSTERING: "While clustering",
            },
            "When the parts of the common pick area are chosen.",
        )
        self.reset = QPushButton("Back to the defaults")
        self._lay_out()
        self._connect()
        self._refresh()

    def _lay_out(self) -> None:
        beta_hint = (
            "From 0 to 1: how much a visit to another cluster counts, against walking past an "
            "unneeded part in a kit's own. Unless it is set, several are tried."
        )
        hints: dict[QWidget, str] = {
            self.own_beta: beta_hint,
            self.beta: beta_hint,
            self.clusters: "The bound N. Unless it is set, several are tried.",
            self.plain_ga: "The genetic algorithm without local search, as a reference.",
            self.adjusted_coi: "Every kit that comes makes a cluster busier (the adjusted COI).",
            self.common_slots: "Slots by the start point for parts that many clusters need.",
        }
        for widget, hint in hints.items():
            widget.setToolTip(tooltip(hint))
        self.beta.setAccessibleName("Weight β")
        self.clusters.setSpecialValueText(_TRIED_OUT)
        self.common_slots.setSpecialValueText("None")
        form = QFormLayout(self)
        form.setContentsMargins(6, 0, 0, 4)
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        form.addRow("Score", self.objective)
        form.addRow(self.own_beta, self.beta)
        form.addRow("Clusters, at most", self.clusters)
        form.addRow(self.plain_ga)
        form.addRow("Filling curve", self.curve)
        form.addRow("Place clusters", self.allocation)
        form.addRow(self.adjusted_coi)
        form.addRow("Common pick area", self.common_slots)
        form.addRow("Fill it", self.common_area)
        form.addRow(self.reset)

    def _connect(self) -> None:
        change = self._change
        self.objective.activated.connect(
            lambda: change(objective=Objective(self.objective.currentData()))
        )
        self.own_beta.clicked.connect(lambda on: change(beta=self.beta.value() if on else None))
        self.beta.valueChanged.connect(lambda beta: change(beta=beta))
        self.clusters.valueChanged.connect(lambda count: change(clusters=int(count) or None))
        self.plain_ga.clicked.connect(lambda on: change(plain_ga=on))
        self.curve.activated.connect(lambda: change(curve=self.curve.currentData() or None))
        self.allocation.activated.connect(
            lambda: change(allocation=Allocation(self.allocation.currentData()))
        )
        self.adjusted_coi.clicked.connect(lambda on: change(adjusted_coi=on))
        self.common_slots.valueChanged.connect(lambda slots: change(common_slots=int(slots)))
        self.common_area.activated.connect(
            lambda: change(common_area=CommonArea(self.common_area.currentData()))
        )
        self.reset.clicked.connect(lambda: change(**vars(PaperSettings())))
        self._document.changed.connect(self._refresh)

    def _change(self, **changes: Any) -> None:
        try:
            change_paper_settings(self._document, "Change the paper's method", **changes)
        except InputError as error:
            self._refresh()
            dialogs.show_problem(self, str(error))

    def _refresh(self) -> None:
        settings = self._document.scenario.settings.paper
        self.objective.show_value(settings.objective)
        self.own_beta.setChecked(settings.beta is not None)
        self.own_beta.setEnabled(settings.objective is Objective.WEIGHTED)
        self.beta.show_value(DEFAULT_BETA if settings.beta is None else settings.beta)
        self.beta.setEnabled(self.own_beta.isEnabled() and settings.beta is not None)
        self.clusters.show_value(settings.clusters or 0)
        self.plain_ga.setChecked(settings.plain_ga)
        self.curve.show_value(settings.curve or "")
        self.allocation.show_value(settings.allocation)
        self.adjusted_coi.setChecked(settings.adjusted_coi)
        self.common_slots.show_value(settings.common_slots)
        self.common_area.show_value(settings.common_area)
        self.common_area.setEnabled(settings.common_slots > 0)
        self.reset.setEnabled(settings != PaperSettings())
