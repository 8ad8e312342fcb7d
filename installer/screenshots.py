"""Makes docs/pictures anew from the sample store: python -m installer.screenshots [PAGE...]"""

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
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.files.stock_racks.learning import stock_codes
from kitgui.model.floor_edits.surfaces import place_io
from kitgui.model.floor_templates import empty_floor
from kitgui.model.project import Project, Scenario
from kitgui.model.sample_store import sample_store
from kitgui.model.stock import Stock
from kitgui.model.stock_edits import with_stock
from kitgui.ui import dialogs
from kitgui.ui.app import make_application
from kitgui.ui.floor.racks_dialog import RacksDialog
from kitgui.ui.window import MainWindow

_SIZE = 1366, 768
_SELECTED_RACK = "R07"
_COARSE_COLOUR = 0xE0E0E0  # three bits each of red, green and blue
_PATIENCE_SECONDS = 900  # a first run compiles the searches


def main() -> None:
    if sys.platform != "win32":  # where Qt finds no fonts without a screen
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    pages = {
        "first-hour": _first_hour,
        "every-morning": _every_morning,
        "every-month": _every_month,
        "what-if": _what_if,
    }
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
            for page in sys.argv[1:] or pages:
                pages[page](window, Path(data))
        finally:
            window.tasks.close(_PATIENCE_SECONDS)
            window.project_file.close()


def _give_up(parent: QWidget | None, message: str) -> None:
    print(message, file=sys.stderr, flush=True)
    os._exit(1)  # an exception would end in Qt's event loop


def _first_hour(window: MainWindow, folder: Path) -> None:
    store = sample_store()
    window.document.open(Project((Scenario(store.name, empty_floor()),)))
    _import(window, RESOURCES / "sample-boms.xlsx", "import")
    listed = with_stock(Scenario(store.name, empty_floor()), _unplaced(store))
    dialog = RacksDialog(window, listed, stock_codes(listed))
    dialog.resize(1200, 640)
    dialog.show()
    _photograph(window, "racks", dialog)
    dialog.close()
    window.document.open(Project((store,)))
    page = window.go_to("Floor")
    rack = next(rack for rack in store.floor.racks if rack.name == _SELECTED_RACK)
    page.editor.select(frozenset(bay.cell for bay in rack.bays))
    _photograph(window, "floor")
    window.optimise()
    _photograph(window, "plan")
    window.recommend()
    _photograph(window, "what-to-do")


def _unplaced(store: Scenario) -> Stock:
    """The store's reels as a stock list gives them before there are racks."""
    reels = {
        part: tuple(
            reel._replace(slots=(), elsewhere=store.floor.code(reel.slots[0])) for reel in own
        )
        for part, own in store.stock.reels.items()
    }
    return replace(store.stock, reels=reels)


def _every_morning(window: MainWindow, folder: Path) -> None:
    store = sample_store()
    window.document.open(Project((store,)))
    assert store.today
    rows = [(part, store.floor.code(slot)) for part, own in store.today.items() for slot in own]
    rows += [(part, "Receiving") for part, _ in rows[:3]]
    write_tables(folder / "stock.csv", [Table("Stock", ("Part", "Location"), rows)])
    _import(window, folder / "stock.csv", "changes", today=True)
    window.go_to("Jobs")
    _photograph(window, "jobs")


def _every_month(window: MainWindow, folder: Path) -> None:
    window.document.open(Project((sample_store(),)))
    page = window.go_to("Hand over")
    _settle(window)
    page.moves.chooser.list_button.click()
    _photograph(window, "moves")
    page.moves.print_button.click()
    _photograph(window, "move-list")


def _what_if(window: MainWindow, folder: Path) -> None:
    first = sample_store()
    floor = place_io(first.floor, (first.floor.rows // 2, first.floor.columns))
    window.document.open(Project((first, replace(first, name="Side door", floor=floor))))
    window.go_to("Compare")
    window.optimise_all()
    _photograph(window, "compare")
    page = window.go_to("Floor")
    page.arrange()
    _settle(window)
    page.arranging.search_button.click()
    _photograph(window, "arrange")


def _import(window: MainWindow, path: Path, name: str, *, today: bool = False) -> None:
    importer = window.go_to("BOMs").importer
    importer.start([path], today=today)
    _wait(lambda: importer.preview is not None)
    preview = importer.preview
    preview.resize(1100, 640)
    _settle(window)
    if today:
        preview.results.setCurrentWidget(preview.changes)
    _photograph(window, name, preview)
    importer.cancel()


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
