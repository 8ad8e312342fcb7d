"""Makes docs/pictures anew from the generated sample: python -m installer.screenshots"""

import gc
import os
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QWidget

from kitgui.files.resources import MANUAL, RESOURCES
from kitgui.model.floor_edits.surfaces import place_io
from kitgui.model.project import Project, Scenario
from kitgui.model.sample import sample_scenario
from kitgui.ui import dialogs
from kitgui.ui.app import make_application
from kitgui.ui.floor.size_dialogs import NewFloorDialog
from kitgui.ui.stock.picture import Subject, walk_of
from kitgui.ui.window import MainWindow

_SIZE = 1366, 768
_SIDE_DOOR = 10, 1
_BOARDS_IN_VIEW, _OFTEN = 12, 8  # rows of the list, and builds a month
_PATIENCE_SECONDS = 900  # a first run compiles the searches


def main() -> None:
    if sys.platform != "win32":  # where Qt finds no fonts without a screen
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    gc.disable()  # a widget that a job's thread collects can crash Qt
    with tempfile.TemporaryDirectory() as data:
        os.environ["KITGUI_DATA"] = data  # so no recent project or folder of this PC shows
        make_application()
        dialogs.show_problem = _give_up  # nobody is there to close a message
        window = MainWindow()
        window.themes.choose("light")
        window.status.setSizeGripEnabled(False)
        window.showNormal()
        window.resize(*_SIZE)
        try:
            for step in (_draw, _import, _optimise, _hand_over, _compare):
                step(window)
        finally:
            window.jobs.close(_PATIENCE_SECONDS)
            window.project_file.close()


def _give_up(parent: QWidget | None, message: str) -> None:
    print(message, file=sys.stderr, flush=True)
    os._exit(1)  # an exception would end in Qt's event loop


def _draw(window: MainWindow) -> None:
    sample = sample_scenario()
    window.document.open(Project((Scenario(sample.name, sample.floor),)))
    page = window.go_to("Floor")
    dialog = NewFloorDialog(window, 0)
    dialog.show()
    _photograph(window, "new-floor", dialog)
    dialog.close()
    page.editor.select(frozenset(bay.cell for bay in sample.floor.racks[5].bays))
    _photograph(window, "floor")


def _import(window: MainWindow) -> None:
    page = window.go_to("BOMs")
    page.import_paths([RESOURCES / "sample-boms.xlsx"])
    _wait(lambda: page.importer.preview is not None)
    page.importer.preview.resize(1100, 620)
    _photograph(window, "import", page.importer.preview)
    page.importer.cancel()


def _optimise(window: MainWindow) -> None:
    window.document.open(Project((sample_scenario(),)))
    _settle(window)
    window.optimise()
    _settle(window)
    window.document.select_board(_roundest_route(window.go_to("Plan").floor.subject))
    _photograph(window, "plan")
    window.document.select_board(None)


def _roundest_route(subject: Subject) -> str:
    """A busy board whose walk is easy to follow: long, and seldom the same way twice."""

    def clearness(name: str) -> int:
        _, cells = walk_of(subject, name)
        return len(set(cells)) - 3 * (len(cells) - len(set(cells)))

    in_view = subject.scenario.demand.boards[:_BOARDS_IN_VIEW]
    return max((board.name for board in in_view if board.builds >= _OFTEN), key=clearness)


def _hand_over(window: MainWindow) -> None:
    page = window.go_to("Hand over")
    _settle(window)
    page.moves.chooser.list_button.click()
    _photograph(window, "moves")
    page.moves.print_button.click()
    _photograph(window, "move-list")


def _compare(window: MainWindow) -> None:
    first = window.document.scenario
    second = replace(first, name="Side door", floor=place_io(first.floor, _SIDE_DOOR))
    window.document.edit_project("Add scenario", Project((first, second)), 1)
    window.optimise()
    _settle(window)
    window.go_to("Compare")
    _photograph(window, "compare")


def _wait(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise SystemExit("The window did not finish its work.")
        QApplication.processEvents()
        time.sleep(0.01)


def _settle(window: MainWindow) -> None:
    """One job may start the next, so the window must be at rest for a while."""
    busy_at = time.monotonic()

    def has_rested() -> bool:
        nonlocal busy_at
        if window.jobs.is_running():
            busy_at = time.monotonic()
        return time.monotonic() - busy_at > 0.6

    _wait(has_rested)


def _photograph(window: MainWindow, name: str, dialog: QWidget | None = None) -> None:
    _settle(window)
    window.status.clearMessage()
    path = MANUAL / "pictures" / f"{name}.png"
    path.parent.mkdir(exist_ok=True)
    _save_small((dialog or window).grab().toImage(), path)
    print(f"{path.name}: {path.stat().st_size // 1000} kB", flush=True)


def _save_small(image: QImage, path: Path) -> None:
    """Its 256 commonest colours make a file a third of the size."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    table = colours[np.argsort(-counts)[:256]].tolist()
    if not image.convertToFormat(QImage.Format.Format_Indexed8, table).save(str(path), quality=0):
        raise SystemExit(f"{path} could not be written.")


if __name__ == "__main__":
    main()
