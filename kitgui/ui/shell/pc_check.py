"""Check this PC: a day's work on the sample store, and a report that the user can pass on.

The report holds nothing of the user's: no project, and no name of a person, PC, folder or printer.
Each step imports what it needs, so that a library that does not load is a finding too.
"""

import importlib
import os
import platform
import re
import tempfile
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from kitgui import __version__
from kitgui.files.atomic import write_file
from kitgui.files.project_file import ENDING, read_project, write_project
from kitgui.kernels.progress import watch_compiling
from kitgui.model.errors import InputError
from kitgui.model.paperwork import Basis, Kind, Request
from kitgui.model.project import Project
from kitgui.model.sample_store import sample_store
from kitgui.model.words import counted

_LIBRARIES = ("PySide6", "pyqtgraph", "numpy", "scipy", "numba", "llvmlite", "openpyxl")
_ITERATIONS = 30  # the same work on every PC, so that the times can be compared
_BOARDS_PRINTED = 3
# From a drive, a server or the root to the last separator. Folders are often named after people.
_FOLDERS = re.compile(r"""(?:\b[A-Za-z]:[\\/]|\\\\|(?<![\w.])/)[^"\n:]*[\\/]""")


class Step(NamedTuple):
    """How one step of the check went."""

    name: str
    passed: bool
    seconds: float
    remark: str  # what it found, or why it failed


@dataclass(frozen=True)
class PcReport:
    """What the check found. Its steps end with the first that failed."""

    facts: Mapping[str, str]
    steps: tuple[Step, ...]

    @property
    def passed(self) -> bool:
        return all(step.passed for step in self.steps)

    @property
    def verdict(self) -> str:
        if self.passed:
            return "kitgui works on this PC."
        return f"kitgui has a problem on this PC: the step “{self.steps[-1].name}” failed."

    @property
    def text(self) -> str:
        steps = [
            f"{'ok' if passed else 'FAILED':6} {name:22}{seconds:6.1f} s  {remark}".rstrip()
            for name, passed, seconds, remark in self.steps
        ]
        facts = [f"{name + ':':12} {value}" for name, value in self.facts.items()]
        return "\n".join([self.verdict, "", *steps, "", *facts])

    @property
    def file_content(self) -> bytes:
        """With the mark and the line ends that an old Notepad needs."""
        return f"{self.text}\n".replace("\n", os.linesep).encode("utf-8-sig")


def check_pc(
    stopped: Callable[[], bool] = lambda: False,
    starting: Callable[[str], object] = lambda name: None,
) -> PcReport:
    """`starting` is told the name of each step. A check that is stopped has fewer steps."""
    trial, steps = _Trial(stopped), []
    try:
        for name, work in trial.steps().items():
            if stopped():
                break
            starting(name)
            steps.append(_run(name, work))
            if not steps[-1].passed:
                break
    finally:
        trial.clean_up()
    return PcReport(_facts() | trial.versions, tuple(steps))


def without_folders(message: str) -> str:
    return _FOLDERS.sub("", message)


def _run(name: str, work: Callable[[], str]) -> Step:
    began = time.perf_counter()
    try:
        passed, remark = True, work()
    except Exception as error:
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        passed, remark = False, " ".join(without_folders(f"{kind}{error}").split())[:400]
    return Step(name, passed, round(time.perf_counter() - began, 2), remark)


def _facts() -> dict[str, str]:
    system = platform.version() if platform.system() == "Windows" else platform.release()
    return {
        "Date": date.today().isoformat(),
        "System": f"{platform.system()} {system}, {platform.machine()}",
        "Processor": f"{counted(os.cpu_count() or 1, 'core')} {platform.processor()}".strip(),
        "kitgui": __version__,
        "Python": platform.python_version(),
    }


class _Trial:
    """The steps, and what each leaves for the next. A step returns a remark, or raises."""

    def __init__(self, stopped: Callable[[], bool]) -> None:
        self._stopped = stopped
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self.versions: dict[str, str] = {}

    def steps(self) -> dict[str, Callable[[], str]]:
        return {
            "Load the libraries": self._load_libraries,
            "Load the optimiser": self._load_searches,
            "Open the sample store": self._open_sample,
            "Optimise": self._optimise,
            "Save the project": self._save,
            "Open it again": self._read_back,
            "Print to PDF": self._print,
        }

    def clean_up(self) -> None:
        if self._folder:
            self._folder.cleanup()

    def _file(self, ending: str) -> Path:
        self._folder = self._folder or tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        return Path(self._folder.name, f"Sample store{ending}")

    def _load_libraries(self) -> str:
        for name in _LIBRARIES:
            self.versions[name] = importlib.import_module(name).__version__
        return ""

    def _load_searches(self) -> str:
        from kitgui.planning.all_kernels import warm_up_everything

        compiled: list[float] = []
        with watch_compiling(compiled.append):
            warm_up_everything()
        return "it had to be set up first" if compiled else ""

    def _open_sample(self) -> str:
        store = sample_store()
        settings = replace(store.settings, iterations=_ITERATIONS)
        self._scenario = replace(store, settings=settings)
        return f"{len(store.demand.boards):,} boards, {len(store.stored_parts):,} parts"

    def _optimise(self) -> str:
        from kitgui.planning.base.assessment import kitting_with
        from kitgui.planning.solve import solve

        scenario = self._scenario
        plan = solve(scenario, self._stopped)
        self._scenario = replace(scenario, plan=plan)
        today, planned = (kitting_with(scenario, at) for at in (scenario.held_today, plan.layout))
        if not planned.seconds_per_kit < today.seconds_per_kit:
            raise InputError("The plan is no better than the sample's own layout.")
        return f"{planned.metres_per_kit:.0f} m a kit, down from {today.metres_per_kit:.0f} m"

    def _save(self) -> str:
        write_project(self._file(ENDING), Project((self._scenario,)))
        return f"{self._file(ENDING).stat().st_size // 1000:,} kB"

    def _read_back(self) -> str:
        if read_project(self._file(ENDING)) != Project((self._scenario,)):
            raise InputError("The project that was opened differs from the one that was saved.")
        return ""

    def _print(self) -> str:
        from kitgui.planning.handover.contents import content_of
        from kitgui.ui.printing.headless import start_printing
        from kitgui.ui.printing.pages import pdf_bytes
        from kitgui.ui.printing.paperwork import pages_of

        boards = tuple(board.name for board in self._scenario.demand.kits[:_BOARDS_PRINTED])
        request = Request(Kind.PICK_LISTS, Basis.PLAN, boards=boards)
        start_printing(path := self._file(".pdf"))
        pages = pages_of(content_of(self._scenario, request))
        write_file(path, content := pdf_bytes(pages))
        if b"/Font" not in content:
            raise InputError("The pages have no text. This PC may lack fonts.")
        return f"{counted(len(pages.pages), 'page')} of pick lists"
