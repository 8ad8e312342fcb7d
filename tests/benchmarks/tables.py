"""Processor time that a table or Find holds the window, at 900 boards and 17,590 parts.

QT_QPA_PLATFORM=offscreen python -m tests.benchmarks.tables
"""

import gc
import time
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from kitgui.model.cell_edits import with_builds
from kitgui.model.differences import differences
from kitgui.model.project import Project
from kitgui.ui.boms.page import BomsPage
from kitgui.ui.document import Document, work_out_ahead
from kitgui.ui.plan.finder import Finder
from kitgui.ui.tasks import TaskRunner
from tests.benchmarks.window import plant


def held_by(action):
    start = time.thread_time()
    action()
    return 1000 * (time.thread_time() - start)


def main():
    application = QApplication([])
    scenario = plant(10)
    work_out_ahead(scenario)  # as when a file is read
    other = with_builds(replace(scenario, name="Other"), {scenario.demand.boards[0].name: 99})
    document = Document(Project((scenario,)))
    page, finder = BomsPage(document, TaskRunner()), Finder(document)
    boards, parts = page.boards.table, page.parts.table
    page.resize(1366, 640)
    finder.show()
    gc.disable()  # the application collects at quiet moments
    steps = {
        "Show the BOMs tab": page.show,
        "Select a board": lambda: boards.selectRow(0),
        "Enter its builds": lambda: boards.fill(1, "7"),
        "Show all parts": lambda: document.select_board(None),
        "Search the parts": lambda: page.parts.search.setText("res"),
        "End the search": page.parts.search.clear,
        "Sort by location": lambda: parts.sortByColumn(7, Qt.SortOrder.AscendingOrder),
        "Select a part": lambda: parts.selectRow(0),
        "Enter its slots": lambda: parts.fill(5, "2"),
        "Select all parts": parts.selectAll,
        "Copy them": parts.copy,
        "Give all a class": lambda: parts.fill(6, "Dry"),
        "Undo that": document.undo_stack.undo,
        "Find a part": lambda: finder.search.setText("res"),
        "Find a location": lambda: finder.search.setText("B-03"),
        "Tell scenarios apart": lambda: differences(scenario, other),
    }
    for name, step in steps.items():
        holds = [held_by(step), held_by(application.processEvents)]
        while any(work.is_running for work in (parts.arranging, parts.copying, parts.entering)):
            time.sleep(0.001)
            holds.append(held_by(application.processEvents))
        print(f"{name:24}{max(holds):7.0f} ms at most,{sum(holds):5.0f} ms in all")


if __name__ == "__main__":
    main()
