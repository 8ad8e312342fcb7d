"""A first user's session with an installed kitgui, the same for every package.

It sees the application only from outside: keys go in; titles, files and exit statuses come out.
"""

import contextlib
import json
import os
import stat
import subprocess
import tempfile
import textwrap
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from installer import screen
from installer.notices import licence_faults
from installer.packing import BUILD, empty_folder
from installer.steps import ROOT, StepError, say
from installer.system import require_programs
from kitgui import __version__
from kitgui.files.project_file import read_project
from kitgui.model.sample import sample_scenario
from kitgui.model.sample_store import sample_store
from kitgui.ui.shell.tabs import TABS

AWKWARD_NAME = "Dépôt à bobines"

_SETTLE_SECONDS = 4
_CHECK_SECONDS = 20


@dataclass(frozen=True)
class Installed:
    """An installed kitgui, and how its user starts it."""

    name: str
    package: Path  # the folder of the kitgui package
    command: Sequence[str]
    window: Sequence[str]  # what the menu entry runs
    env: Mapping[str, str]
    documents: Path  # where the user saves
    log: Path
    spell: Callable[[Path], str] = str  # a path as the application writes it
    start_in: Path | None = None

    @property
    def project(self) -> Path:
        return self.documents / "plant.kitgui"

    def start(self, *words: str) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            words,
            cwd=self.start_in or self.documents,
            env=self.env,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,  # Python under Wine cannot start on a redirected file
        )

    def ask(self, *words: str | Path) -> str:
        spelled = [self.spell(word) if isinstance(word, Path) else word for word in words]
        return output_of(self.start(*self.command, *spelled))

    def ask_json(self, *words: str | Path) -> Any:
        return json.loads(self.ask(*words, "--json"))


def expect(holds: object, claim: str) -> None:
    if not holds:
        raise StepError(f"FAILED: {claim}")
    say(f"  ok: {claim}")


def output_of(process: subprocess.Popen[bytes]) -> str:
    output, errors = (text.decode(errors="replace") for text in process.communicate())
    if process.returncode or "Traceback" in errors:
        status = process.returncode
        raise StepError(f"{process.args!r} ended with status {status}:\n{output}{errors}")
    return output


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    """Away from the checkout, with a screen."""
    with tempfile.TemporaryDirectory(prefix="kitgui-") as folder, screen.virtual_screen():
        yield Path(folder)


def on_linux(name: str, program: Path, package: Path, folder: Path, home: Path) -> Installed:
    """A new user, who starts in the program's `folder` and may not write to it."""
    for path in (folder, *folder.rglob("*")):
        if not path.is_symlink():
            path.chmod(path.stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))
    # Root is bound by permissions only without this capability.
    bound = ["setpriv", "--inh-caps=-dac_override", "--bounding-set=-dac_override"]
    user = bound if os.geteuid() == 0 else []
    wrote = subprocess.run([*user, "touch", folder / "probe"], capture_output=True).returncode == 0
    expect(not wrote, f"{folder} is read-only")
    home.mkdir(exist_ok=True)
    env = {
        "HOME": str(home),
        "PATH": os.defpath,
        "LANG": "C.UTF-8",
        "DISPLAY": os.environ["DISPLAY"],
    }
    command = [*user, str(program)]
    log = home / ".local/share/kitgui/kitgui.log"
    return Installed(name, package, command, command, env, home, log, start_in=folder)


def try_out(kitgui: Installed) -> None:
    say(f"Trying out: {kitgui.name}")
    expect(kitgui.ask("--version").split() == ["kitgui", __version__], f"it is {__version__}")
    differing = ", ".join(differences(kitgui.package))
    expect(not differing, f"code, icons, sample and manual are the checkout's {differing}")
    _plan_in_window(kitgui)
    _use_commands(kitgui)
    _check_pc(kitgui)


def expect_licences_kept(folder: Path, site: Path) -> None:
    faults = "; ".join(licence_faults(folder, site))
    expect(not faults, f"it holds only the Qt that it uses, and all notices {faults}")


def compiled_kernels(home: Path) -> list[Path]:
    """Those in the cache of the user whose folder this is."""
    return list(home.rglob("kernels/*.kernel"))


def expect_nothing_compiled(home: Path) -> None:
    lacking = ", ".join(path.name for path in compiled_kernels(home))
    expect(not lacking, f"it brought every kernel that it needed {lacking}")


def differences(package: Path) -> list[str]:
    """The checkout's files that the installed package lacks, or holds in another version."""
    twins = {file: package.parent / file.relative_to(ROOT) for file in ROOT.glob("kitgui/**/*.py")}
    for pattern in ("resources/**/*.*", "docs/**/?*.*"):
        twins |= {file: package / file.relative_to(ROOT) for file in ROOT.glob(pattern)}
    return [
        file.relative_to(ROOT).as_posix()
        for file, twin in twins.items()
        if not twin.exists() or twin.read_bytes() != file.read_bytes()
    ]


@contextlib.contextmanager
def open_window(kitgui: Installed, *command: str) -> Iterator[Callable[[str], None]]:
    """Yields a function that waits for words in the front window's title. Quits at the end."""
    process = kitgui.start(*command)

    def shows(words: str) -> bool:
        if kitgui.log.exists() and "Traceback" in (log := kitgui.log.read_text("utf-8")):
            raise StepError(f"The window met an error:\n{log}")
        if process.poll() is not None:
            raise StepError(f"The window closed by itself. {output_of(process)}")
        return words in screen.front_title()

    def await_title(words: str) -> None:
        screen.wait_for(f"a window titled {words}", lambda: shows(words))

    try:
        yield await_title
        await_title("kitgui")
        time.sleep(_SETTLE_SECONDS)
        screen.press("ctrl+q")
        screen.wait_for("the window to close", lambda: process.poll() is not None)
        output_of(process)
    except StepError:
        screen.photograph(BUILD / "failed-check.png")
        raise
    finally:
        process.kill()


def _plan_in_window(kitgui: Installed) -> None:
    pictures = empty_folder(BUILD / "checks" / kitgui.name)

    def photograph(name: str) -> None:
        time.sleep(_SETTLE_SECONDS)
        screen.photograph(pictures / f"{name}.png")

    started = time.monotonic()
    with open_window(kitgui, *kitgui.window) as await_title:
        await_title("kitgui")
        say(f"  the first window showed after {time.monotonic() - started:.1f} s")
        photograph("first-start")
        screen.press("Return")  # Open the sample store
        await_title("Untitled")
        screen.press("F5")
        await_title("*")  # unsaved work: the plan
        say(f"  the first search had ended after {time.monotonic() - started:.0f} s")
        screen.press("ctrl+s")
        await_title("Save")
        photograph("save")
        screen.press("End", "shift+Home")
        screen.type_text(kitgui.spell(kitgui.project))
        screen.press("Return")
        await_title(f"{kitgui.project.stem} ")
        for tab in range(1, len(TABS) + 1):
            screen.press(f"ctrl+{tab}")
            photograph(f"tab-{tab}")
        screen.press("F1")
        await_title("manual")
        photograph("manual")
        screen.press("Escape")
        await_title(kitgui.project.stem)
        screen.press("alt+h", "c")
        await_title("Check this PC")
        time.sleep(_CHECK_SECONDS)
        photograph("check-this-pc")
        screen.press("Escape")
        await_title(kitgui.project.stem)
    say(f"  screenshots are in {pictures}")
    plan = read_project(kitgui.project).scenarios[0].plan
    parts = set(sample_store().demand.picks)
    expect(plan and parts <= set(plan.layout), "the window planned the sample, saved it and closed")


def _use_commands(kitgui: Installed) -> None:
    boards = kitgui.ask_json("inspect", kitgui.package / "resources/sample-boms.xlsx")["boards"]
    expect(len(boards) == len(sample_scenario().demand.boards), "it reads the sample workbook")
    project, plan = ("--project", kitgui.project), kitgui.documents / f"{AWKWARD_NAME}.xlsx"
    kitgui.ask("plan", *project, "--out", plan, "--method", "random")
    random = kitgui.ask_json("evaluate", *project, "--plan", plan)["metres_per_kit"]
    started = time.monotonic()
    best = kitgui.ask_json("plan", *project, "--out", plan, "--seconds", "5")["metres_per_kit"]
    say(f"  a plan of 5 s took {time.monotonic() - started:.1f} s from start to end")
    expect(0 < best < random, f"it plans {best:.0f} m a kit, against {random:.0f} m at random")
    pages = kitgui.documents / "pick lists.pdf"
    board = sample_store().demand.kits[0]
    kitgui.ask("export", "pick-lists", *project, "--boards", board.name, "--out", pages)
    require_programs({"pdftotext": "poppler-utils"})
    text = subprocess.check_output(["pdftotext", pages, "-"], text=True)
    expect(board.parts[0] in text, "it prints a pick list with real text")


def _check_pc(kitgui: Installed) -> None:
    file = kitgui.documents / "report.txt"
    answer = kitgui.ask_json("check-pc", "--out", file)
    report = file.read_text("utf-8-sig")
    say(textwrap.indent(report, "    "))
    expect(answer["passed"] and len(answer["steps"]) > 1, "Check this PC passes")
    expect(kitgui.spell(kitgui.documents.parent) not in report, "its report names no folder")
