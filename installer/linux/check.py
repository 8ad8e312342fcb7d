"""Unpack the built archive away from the checkout, add it to the menu and try it out."""

import configparser
import shlex
import sys
from pathlib import Path

from installer import system, trial
from installer.linux.build import ARCHIVE
from installer.steps import StepError, run, say, status_of
from installer.trial import expect


def main() -> None:
    if not ARCHIVE.exists():
        raise StepError(f"There is no {ARCHIVE}. Run: python -m installer.linux.build")
    system.require_programs({"desktop-file-validate": "desktop-file-utils"})
    with trial.scratch_folder() as scratch:
        place, home = scratch / trial.AWKWARD_NAME, scratch / "new user"
        place.mkdir()
        run("tar", "xzf", ARCHIVE, cwd=place)
        folder = place / "kitgui"
        trial.expect_licences_kept(folder, folder / "_internal")
        user = {"HOME": str(home), "XDG_DATA_HOME": ""}
        run(folder / "add-to-menu.sh", env=user)
        entry = home / ".local/share/applications/kitgui.desktop"
        run("desktop-file-validate", entry)
        program = _program_of(entry)
        expect(program.samefile(folder / "kitgui"), "the desktop entry is valid and starts it")
        trial.try_out(trial.on_linux("archive", program, folder / "_internal/kitgui", folder, home))
        trial.expect_nothing_compiled(home)
        run(folder / "add-to-menu.sh", "--remove", env=user)
        expect(not entry.exists() and not program.exists(), "it leaves the menu again")
    say("The Linux archive passed.")


def _program_of(entry: Path) -> Path:
    keys = configparser.ConfigParser(interpolation=None)
    keys.read(entry, encoding="utf-8")
    return Path(shlex.split(keys["Desktop Entry"]["Exec"])[0])


if __name__ == "__main__":
    sys.exit(status_of(main))
