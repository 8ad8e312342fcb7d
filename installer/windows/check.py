"""Under Wine: install the built setup program, try kitgui out, upgrade it and uninstall it."""

import argparse
import sys
from pathlib import Path

from installer import screen, trial
from installer.packing import BUILD
from installer.steps import StepError, say, status_of
from installer.trial import Installed, expect
from installer.windows.build import RUNTIME, setup_path
from installer.windows.wine import Wine, hide_desktop_theme, new_windows
from kitgui import __version__
from kitgui.cli.window import TITLE as FAILED_START

_APP_KEY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\kitgui"
_ENDING_KEY = r"Software\Classes\.kitgui"
_SHORTCUT = "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/kitgui.lnk"
_LONG_PATH = ";".join(f"%SystemDrive%\\tool number {number}" for number in range(60))
_STATUS_RUNNING, _STATUS_OLD_WINDOWS = 3, 4
_BUILD_OF_1803, _BUILD_OF_1809 = 17134, 17763


def check(setup: Path) -> None:
    with trial.scratch_folder() as scratch, new_windows(scratch) as wine:
        folder = wine.profile / trial.AWKWARD_NAME
        _refuse_old_windows(wine, setup)
        kitgui = _install(wine, setup, folder)
        trial.try_out(kitgui)
        trial.expect_nothing_compiled(wine.profile / "AppData")
        _open_by_double_click(wine, setup, kitgui)
        _start_without_qt(wine, kitgui)
        kept = folder / "saved here.kitgui"
        kept.write_bytes(kitgui.project.read_bytes())
        _upgrade(wine, setup, folder, kitgui)
        _uninstall(wine, folder)
        expect(list(folder.iterdir()) == [kept], "of its folder, only the user's project is left")
        expect(kept.read_bytes() == kitgui.project.read_bytes(), "the projects are untouched")
    say("The Windows setup program passed under Wine.")


def _refuse_old_windows(wine: Wine, setup: Path) -> None:
    """The rest of the check runs on the oldest Windows that is allowed."""
    wine.set_build(_BUILD_OF_1803)
    is_refused = wine.run(setup, "/S").returncode == _STATUS_OLD_WINDOWS
    is_installed = wine.registry(_APP_KEY, "DisplayName")
    expect(is_refused and not is_installed, "it refuses Windows 10 version 1803")
    wine.set_build(_BUILD_OF_1809)


def _install(wine: Wine, setup: Path, folder: Path) -> Installed:
    say(f"Installing {setup.name}")
    # NSIS takes the rest of the line as the folder, and Wine would quote one word with spaces.
    status = wine.run(setup, "/S", *f"/D={wine.spell(folder)}".split()).returncode
    expect(status == 0, "it installs silently")
    runtime = folder / RUNTIME
    trial.expect_licences_kept(folder, runtime / "Lib/site-packages")
    expect(
        (runtime / "msvcp140.dll").exists(), "it has the C++ runtime, whose lack Wine would hide"
    )
    shortcut = (wine.profile / _SHORTCUT).read_bytes()
    wanted = ("-m kitgui", wine.spell(runtime / "kitgui.ico"))
    expect(
        all(text.encode("utf-16-le") in shortcut for text in wanted),
        "its Start-menu entry has the icon",
    )
    expect(wine.registry(_APP_KEY, "DisplayVersion") == __version__, "it is in the list of apps")
    answer = wine.run("cmd", "/c", "kitgui", "--version").stdout.decode()
    expect(__version__ in answer, "the kitgui command is found from any folder")
    hide_desktop_theme(runtime)
    return Installed(
        "windows",
        runtime / "Lib/site-packages/kitgui",
        command=("wine", wine.spell(folder / "bin/kitgui.exe")),
        window=("wine", wine.spell(runtime / "pythonw.exe"), "-m", "kitgui"),
        env=wine.env,
        documents=wine.profile / "Documents",
        log=wine.profile / "AppData/Local/kitgui/kitgui.log",
        spell=wine.spell,
    )


def _open_by_double_click(wine: Wine, setup: Path, kitgui: Installed) -> None:
    with trial.open_window(kitgui, *wine.double_click(wine.profile / _SHORTCUT)) as await_title:
        await_title("kitgui")
        say("  ok: the Start-menu entry opens it")
    wine.adopt_file_types()
    with trial.open_window(kitgui, *wine.double_click(kitgui.project)) as await_title:
        await_title(kitgui.project.stem)
        say("  ok: a project's file opens it")
        status = wine.run(setup, "/S").returncode
        expect(status == _STATUS_RUNNING, "setup does not replace a kitgui that is open")


def _start_without_qt(wine: Wine, kitgui: Installed) -> None:
    """As after a virus scanner took a file away. The upgrade brings it back."""
    (kitgui.package.parent / "PySide6/Qt6Widgets.dll").unlink()
    with kitgui.start(*wine.double_click(wine.profile / _SHORTCUT)) as process:
        screen.wait_for("a message", lambda: FAILED_START in screen.front_title())
        screen.photograph(BUILD / "checks" / kitgui.name / "failed-start.png")
        screen.press("Return")
        process.communicate()
    is_logged = "DLL load failed" in kitgui.log.read_text("utf-8")
    expect(is_logged, "without one of Qt's libraries it shows a message, and logs the cause")


def _upgrade(wine: Wine, setup: Path, folder: Path, kitgui: Installed) -> None:
    outdated = kitgui.package / "outdated.py"
    outdated.touch()
    long_path = ("/v", "Path", "/t", "REG_EXPAND_SZ", "/d", _LONG_PATH, "/f")
    wine.run("reg", "add", r"HKCU\Environment", *long_path)
    expect(wine.run(setup, "/S").returncode == 0, "it installs over itself")
    expect(not outdated.exists(), "it does so in the same folder, and leaves no outdated file")
    wanted = f"{_LONG_PATH};{wine.spell(folder / 'bin')}"
    expect(wine.registry("Environment", "Path") == wanted, "it joins a long PATH and cuts nothing")


def _uninstall(wine: Wine, folder: Path) -> None:
    wine.run(folder / "uninstall.exe", "/S")
    wine.wait_until_idle()  # the uninstaller works from a copy of itself
    left = (wine.registry(_APP_KEY, "DisplayName"), wine.registry(_ENDING_KEY))
    expect(not any(left) and not (wine.profile / _SHORTCUT).exists(), "it uninstalls silently")
    expect(wine.registry("Environment", "Path") == _LONG_PATH, "PATH is as it was")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m installer.windows.check", description=__doc__)
    parser.add_argument("setup", nargs="?", type=Path, help="default: the one built last")
    named = parser.parse_args().setup
    built = [
        path for path in ([named] if named else map(setup_path, (False, True))) if path.exists()
    ]
    if not built:
        raise StepError("There is no setup program. Run: python -m installer.windows.build")
    check(max(built, key=lambda path: path.stat().st_mtime).resolve())


if __name__ == "__main__":
    sys.exit(status_of(main))
