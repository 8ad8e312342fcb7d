"""Choosing, duplicating, renaming and deleting scenarios."""

from dataclasses import replace
from itertools import count

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QComboBox, QInputDialog, QMenu, QPushButton, QWidget

from kitgui.model.demand import clean_text, name_key
from kitgui.model.project import Scenario
from kitgui.ui import dialogs
from kitgui.ui.boxes import horizontal
from kitgui.ui.document import Document
from kitgui.ui.text import plain_label, tooltip

DUPLICATED = "You are now in the copy. Change it and optimise it, then open the Compare tab."
_WHAT_IF = "A scenario is one version of your store. Duplicate it to try a change safely."


def add_scenario(parent: QWidget, document: Document, scenario: Scenario, suggested: str) -> bool:
    """Ask for a name, add the scenario under it and go to it. False if the user cancels."""
    taken = {name_key(other.name) for other in document.project.scenarios}
    names = (f"{suggested} {number}" if number > 1 else suggested for number in count(1))
    free = next(name for name in names if name_key(name) not in taken)
    name = _ask_name(parent, "New scenario", free, taken)
    if name:
        scenarios = (*document.project.scenarios, replace(scenario, name=name))
        project = replace(document.project, scenarios=scenarios)
        document.edit_project("Add scenario", project, len(scenarios) - 1)
    return bool(name)


def duplicate_scenario(parent: QWidget, document: Document) -> bool:
    return add_scenario(parent, document, document.scenario, "What if")


class ScenarioChooser(QWidget):
    """The list of scenarios, and the What if menu beside it."""

    said = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.box = QComboBox()
        self.box.setAccessibleName("Scenario")
        self.box.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.box.setMinimumContentsLength(16)
        self.box.setMinimumWidth(110)
        self.box.activated.connect(document.select_scenario)
        self.menu = QMenu("&Scenario", self)
        self.duplicate_action = self.menu.addAction("&Duplicate, to try a change…", self._duplicate)
        self.duplicate_action.setShortcut(QKeySequence("Ctrl+Shift+D"))
        self.rename_action = self.menu.addAction("&Rename…", self._rename)
        self.delete_action = self.menu.addAction("De&lete", self._delete)
        self.menu.addSeparator()
        self.next_action = self.menu.addAction("Go to the &next scenario", self._go_on)
        self.next_action.setShortcut(QKeySequence("F6"))
        self.button = QPushButton("What if")
        self.button.setToolTip(tooltip(_WHAT_IF))
        self.button.setMenu(self.menu)
        horizontal(plain_label("Scenario"), self.box, self.button, on=self, margins=0)
        document.changed.connect(self._follow_document)
        self._follow_document()

    def _follow_document(self) -> None:
        names = [scenario.name for scenario in self._document.project.scenarios]
        if names != [self.box.itemText(index) for index in range(self.box.count())]:
            self.box.clear()
            self.box.addItems(names)
        self.box.setCurrentIndex(self._document.index)
        self.box.setToolTip(tooltip(self._document.scenario.name))
        for action in (self.delete_action, self.next_action):
            action.setEnabled(len(names) > 1)

    def _duplicate(self) -> None:
        if duplicate_scenario(self, self._document):
            self.said.emit(DUPLICATED)

    def _rename(self) -> None:
        document = self._document
        taken = {name_key(scenario.name) for scenario in document.project.scenarios}
        old = document.scenario.name
        if name := _ask_name(self, "Rename the scenario", old, taken - {name_key(old)}):
            document.edit("Rename scenario", replace(document.scenario, name=name))

    def _delete(self) -> None:
        document, gone = self._document, self._document.scenario
        rest = tuple(other for other in document.project.scenarios if other is not gone)
        project = replace(document.project, scenarios=rest)
        document.edit_project("Delete scenario", project, max(document.index - 1, 0))
        self.said.emit(f"“{gone.name}” is deleted. Undo (Ctrl+Z) brings it back.")

    def _go_on(self) -> None:
        self._document.select_scenario((self._document.index + 1) % self.box.count())


def _ask_name(parent: QWidget, title: str, name: str, taken: set[str]) -> str:
    """Empty if the user cancels."""
    while True:
        typed, accepted = QInputDialog.getText(parent, title, "Name of the scenario:", text=name)
        name = clean_text(typed)
        if not accepted or (name and name_key(name) not in taken):
            return name if accepted else ""
        dialogs.show_problem(
            parent, f"There is a scenario “{name}” already." if name else "Type a name for it."
        )
