"""Makes docs/pictures anew from the sample store: python -m installer.screenshots"""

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
from kitgui.model.sample_store import sample_store
from kitgui.ui import dialogs
from kitgui.ui.app import make_application
from kitgui.ui.floor.size_dialogs import NewFloorDialog
from kitgui.ui.window import MainWindow

_SIZE = 1366, 768
_SELECTED_RACK = "R07"
_COARSE_COLOUR = 0xE0E0E0  # three bits each of red, green and blue
_PATIENCE_SECONDS = 900  # a first run compiles the searches


def main() -> None:
    if sys.platform != "win32":  # where Qt finds no fonts without a screen
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    gc.disable()  # a widget that a task's thread collects can crash Qt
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
            for step in (_draw, _import, _optimise, _hand_over, _keep_reels_out, _compare):
                step(window)
        finally:
            window.tasks.close(_PATIENCE_SECONDS)
            window.project_file.close()


def _give_up(parent: QWidget | None, message: str) -> None:
    print(message, file=sys.stderr, flush=True)
    os._exit(1)  # an exception would end in Qt's event loop


def _draw(window: MainWindow) -> None:
    store = sample_store()
    window.document.open(Project((Scenario(store.name, store.floor),)))
    page = window.go_to("Floor")
    dialog = NewFloorDialog(window, 0)
    dialog.show()
    _photograph(window, "new-floor", dialog)
    dialog.close()
    rack = next(rack for rack in store.floor.racks if rack.name == _SELECTED_RACK)
    page.editor.select(frozenset(bay.cell for bay in rack.bays))
    _photograph(window, "floor")


def _import(window: MainWindow) -> None:
    page = window.go_to("BOMs")
    page.import_paths([RESOURCES / "sample-boms.xlsx"])
    _wait(lambda: page.importer.preview is not None)
    page.importer.preview.resize(1100, 620)
    _photograph(window, "import", page.importer.preview)
    page.importer.cancel()


def _optimise(window: MainWindow) -> None:
    window.document.open(Project((sample_store(),)))
    _settle(window)
    window.optimise()
    _photograph(window, "plan")


def _hand_over(window: MainWindow) -> None:
    page = window.go_to("Hand over")
    _settle(window)
    page.moves.chooser.list_button.click()
    _photograph(window, "moves")
    page.moves.print_button.click()
    _photograph(window, "move-list")


def _keep_reels_out(window: MainWindow) -> None:
    window.go_to("Jobs")
    _photograph(window, "jobs")


def _compare(window: MainWindow) -> None:
    first = window.document.scenario
    floor = place_io(first.floor, (first.floor.rows // 2, first.floor.columns))
    second = replace(first, name="Side door", floor=floor)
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
    """One task may start the next, so the window must be at rest for a while."""
    busy_at = time.monotonic()

    def has_rested() -> bool:
        nonlocal busy_at
        if window.tasks.is_running():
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
    """256 colours make a file a third of the size: the commonest, and some of every hue."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    colours = colours[np.argsort(-counts)]
    _, firsts = np.unique(colours & _COARSE_COLOUR, return_index=True)
    table = list(dict.fromkeys([*colours[:96].tolist(), *colours[np.sort(firsts)].tolist()]))[:256]
    if not image.convertToFormat(QImage.Format.Format_Indexed8, table).save(str(path), quality=0):
        raise SystemExit(f"{path} could not be written.")


if __name__ == "__main__":
    main()
