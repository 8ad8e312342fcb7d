"""The choice between the least time and the paper's tidy zones, with its price."""

import re

from PySide6.QtWidgets import QRadioButton, QWidget

from kitgui.model.outcome import Kitting, hours_a_period
from kitgui.model.plan_edits import is_tidy, with_settings, with_tidy_zones
from kitgui.model.settings import Labour, Method
from kitgui.planning.base.assessment import Storage
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.document import Document
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.plan.plan_figures import PlanFigures
from kitgui.ui.text import plain_label, tooltip

TIDY_ZONES = (
    "The plan of Hua and Zhou's paper: boards that share parts form a cluster, and each cluster "
    "takes one stretch of the filling curve. It is easier to learn and to keep in order."
)


class ZoneChoice(QWidget):
    """Two buttons that decide which layout is the plan. The other one is kept."""

    def __init__(self, document: Document, optimiser: Optimiser) -> None:
        super().__init__()
        self._document = document
        self._optimiser = optimiser
        self.quickest = QRadioButton("Least time")
        self.tidy = QRadioButton("Tidy zones")
        self.quickest.setToolTip(tooltip("The tidy zones, improved reel by reel on true routes."))
        self.tidy.setToolTip(tooltip(TIDY_ZONES))
        self._refined_fits = True
        self.price = plain_label(wrap=True)
        row = horizontal(plain_label("Use"), spacing=16)
        for button in (self.quickest, self.tidy):
            font = button.font()
            font.setBold(True)
            button.setFont(font)
            row.addWidget(button)
        row.addStretch(1)
        vertical(row, self.price, on=self, margins=(4, 0, 0, 0), spacing=1)
        self.quickest.clicked.connect(self._choose_quickest)
        self.tidy.clicked.connect(self._choose_tidy)
        self.hide()

    def show_figures(self, figures: PlanFigures | None) -> None:
        found = figures.found if figures else None
        plan = found.scenario.plan if found and Storage.PAPER in found.layouts else None
        self.setVisible(plan is not None)
        if not (figures and plan):
            return
        settings = figures.found.scenario.settings
        tidy = is_tidy(plan)
        self.quickest.setText("Least time" if settings.count_stop_time else "Least walking")
        (self.tidy if tidy else self.quickest).setChecked(True)
        self._refined_fits = figures.refined is not None or not figures.complete
        self.tidy.setEnabled(tidy or figures.tidy_fits)
        zones = figures.after if tidy else figures.kits.get(Storage.PAPER)
        quickest = figures.refined if tidy else figures.after
        if not (tidy or figures.tidy_fits):
            self.price.setText("Tidy zones need another Optimise, since parts have been pinned.")
        elif zones and quickest:
            price = _price(zones, quickest, settings.labour)
            self.price.setText(re.sub(r"(?<=\d) ", "\N{NO-BREAK SPACE}", price))
        elif tidy and plan.refined is None:
            self.price.setText(f"Choose “{self.quickest.text()}” to search for a better plan.")
        elif figures.complete:
            self.price.setText(f"“{self.quickest.text()}” no longer fits, and needs a new search.")

    def _choose_tidy(self) -> None:
        self._document.edit("Choose tidy zones", with_tidy_zones(self._document.scenario, True))

    def _choose_quickest(self) -> None:
        scenario, name = self._document.scenario, f"Choose {self.quickest.text().lower()}"
        plan = scenario.plan
        if not (plan and is_tidy(plan)):
            return
        if plan.refined is not None and self._refined_fits:
            self._document.edit(name, with_tidy_zones(scenario, False))
            return
        self.tidy.setChecked(True)  # until the search has landed
        self._document.edit(name, with_settings(scenario, method=Method.BEST))
        self._optimiser.start(resume=True)


def _price(tidy: Kitting, quickest: Kitting, labour: Labour) -> str:
    seconds = tidy.seconds_per_kit - quickest.seconds_per_kit
    purpose = "Tidy zones keep each family of boards together"
    if abs(seconds) < 0.05:
        return f"{purpose}, at no cost in time."
    walks_less = seconds > 0 and tidy.metres_per_kit < quickest.metres_per_kit - 0.05
    return (
        f"{purpose}, and {'cost' if seconds > 0 else 'save'} "
        f"{hours_a_period(abs(tidy.hours - quickest.hours), labour)}"
        f"{' in more stops and reaching' if walks_less else ''}."
    )
