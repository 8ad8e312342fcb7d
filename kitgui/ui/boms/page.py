"""The BOMs tab."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from kitgui.files.boms import read_boms
from kitgui.files.locations import read_locations
from kitgui.ui import dialogs
from kitgui.ui.page import Page


class BomsPage(Page):
    def refresh(self) -> None:
        self.update()

    def import_paths(self, paths: Sequence[Path]) -> None:
        document = self.document
        self.jobs.start(
            "import",
            lambda job: read_boms(paths),
            lambda new: document.edit("Import", replace(document.scenario, demand=new.demand)),
        )

    def choose_files(self) -> None:
        if paths := dialogs.choose_files(self, "Import BOMs", "All files (*)", topic="boms"):
            self.import_paths(paths)

    def choose_today(self) -> None:
        if path := dialogs.choose_file(self, "Import locations", "All files (*)", topic="boms"):
            scenario = self.document.scenario
            found = read_locations(path, scenario.floor, scenario.demand)
            self.document.edit("Import locations", replace(scenario, today=found.layout))
