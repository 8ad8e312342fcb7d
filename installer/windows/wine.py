"""A new Windows 10 under Wine."""

import contextlib
import os
import re
import subprocess
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from installer.system import require_programs

_NO_THEME = """\
from PySide6.QtGui import QGuiApplication
QGuiApplication.setDesktopSettingsAware(False)
"""


@dataclass(frozen=True)
class Wine:
    """One Wine prefix: a Windows with its own drive and registry."""

    prefix: Path

    @property
    def env(self) -> dict[str, str]:
        return {
            "DISPLAY": os.environ.get("DISPLAY", ""),
            "HOME": str(self.prefix.parent),  # or Wine would link Documents to the real one
            "LANG": "C.UTF-8",
            "PATH": os.environ["PATH"],
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=",
            "WINEPREFIX": str(self.prefix),
        }

    @property
    def drive(self) -> Path:
        return self.prefix / "drive_c"

    @property
    def profile(self) -> Path:
        return next(user for user in (self.drive / "users").iterdir() if user.name != "Public")

    def spell(self, path: Path) -> str:
        return "C:\\" + "\\".join(path.relative_to(self.drive).parts)

    def run(
        self, *command: str | Path, env: Mapping[str, str] | None = None
    ) -> subprocess.CompletedProcess[bytes]:
        """`env` adds to the environment."""
        words = ["wine", *map(str, command)]
        return subprocess.run(
            words, env={**self.env, **(env or {})}, stdin=subprocess.DEVNULL, capture_output=True
        )

    def set_build(self, build: int) -> None:
        """Which Windows 10 it says that it is."""
        key = r"HKLM\Software\Microsoft\Windows NT\CurrentVersion"
        for name in ("CurrentBuild", "CurrentBuildNumber"):
            self.run("reg", "add", key, "/v", name, "/d", str(build), "/f").check_returncode()

    def adopt_file_types(self) -> None:
        """Windows merges the user's file types with the machine's. Wine 8 does not."""
        self.run("reg", "copy", r"HKCU\Software\Classes", r"HKLM\Software\Classes", "/s", "/f")

    def double_click(self, path: Path) -> tuple[str, ...]:
        """A command that opens a file as Explorer would, and ends when all windows have closed."""
        return ("sh", "-c", 'wine start "$0" && wineserver --wait', self.spell(path))

    def wait_until_idle(self) -> None:
        subprocess.run(["wineserver", "--wait"], env=self.env, check=True)

    def registry(self, key: str, name: str = "") -> str | None:
        """A text value of the current user."""
        listing = self.prefix / "drive_c" / "listing.reg"
        listing.unlink(missing_ok=True)
        if self.run("reg", "export", f"HKCU\\{key}", self.spell(listing)).returncode:
            return None
        label = f'"{name}"' if name else "@"
        text = listing.read_text("utf-16").replace("\\\n  ", "")
        if plain := re.search(f'^{label}="(.*)"$', text, re.MULTILINE):
            return re.sub(r"\\(.)", r"\1", plain[1])
        expandable = re.search(rf"^{label}=hex\(2\):(.*)$", text, re.MULTILINE)
        if expandable is None:
            return None
        return bytes.fromhex(expandable[1].replace(",", "")).decode("utf-16-le").rstrip("\0")


@contextlib.contextmanager
def new_windows(folder: Path) -> Iterator[Wine]:
    require_programs({"wine": "wine wine64"})
    wine = Wine(folder / "wine")
    try:
        wine.run("winecfg", "-v", "win10").check_returncode()
        yield wine
    finally:
        subprocess.run(["wineserver", "--kill"], env=wine.env)  # only this prefix's
        wine.wait_until_idle()


def hide_desktop_theme(runtime: Path) -> None:
    """Qt aborts when it asks Wine 8 for the theme's colours, so this installed copy must not."""
    (runtime / "sitecustomize.py").write_text(_NO_THEME, encoding="ascii")
    with next(runtime.glob("python*._pth")).open("a", encoding="ascii") as search_path:
        search_path.write("import site\n")
