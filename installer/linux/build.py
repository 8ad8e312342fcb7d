"""Build the self-contained archive for Linux, on Debian or Ubuntu."""

import argparse
import platform
import shutil
import subprocess
import sys
import sysconfig
import tarfile
from pathlib import Path

from installer import kernels, packing, qt_parts, system
from installer.notices import write_notices
from installer.packing import BUILD, DIST, ICONS, RELEASE
from installer.steps import StepError, pip_install, run, say, status_of

ARCHIVE = DIST / f"{RELEASE}-linux-{platform.machine()}.tar.gz"

_HERE = Path(__file__).resolve().parent
_FREEZER = "pyinstaller==6.22.3"
_UNUSED_MODULES = ("readline", "setuptools", "tkinter")  # readline is GPL


def build() -> Path:
    system.provide(system.missing(on_screen=True))  # they are copied into the archive
    system.require_programs({"objdump": "binutils"})
    work = packing.empty_folder(BUILD / "linux")
    wheel = packing.build_wheel()
    say("Installing the pinned packages")
    python = packing.pinned_venv(work / "venv", wheel)
    site = next((work / "venv").glob("lib/*/site-packages"))
    kernels.add_kernels(
        site / "kitgui", work / "cache", lambda env: run(python, *kernels.PYTHON_ARGUMENTS, env=env)
    )
    qt_parts.remove_unused(site)  # now, or the system's libraries for them would be gathered
    pip_install(python, _FREEZER)
    say("Gathering Python and the libraries")
    run(
        *(python, "-m", "PyInstaller", "--name", "kitgui", "--log-level", "WARN"),
        *(f"--exclude-module={name}" for name in _UNUSED_MODULES),
        *("--collect-submodules", "kitgui", "--collect-data", "kitgui"),
        *("--additional-hooks-dir", _HERE, shutil.copy(_HERE / "entry.py", work)),
        cwd=work,  # away from the checkout, so that the wheel is what gets packed
    )
    folder = work / "dist" / "kitgui"
    packing.compile_bytecode(folder / "_internal" / "kitgui")
    for name in ("add-to-menu.sh", "kitgui.desktop", "kitgui.xml"):
        shutil.copy(_HERE / name, folder)
    shutil.copy(ICONS / "kitgui.svg", folder)
    python_terms = Path(sysconfig.get_path("stdlib"), "LICENSE.txt").read_text("utf-8")
    write_notices(folder, site, {"Python": python_terms} | _system_notices(folder / "_internal"))
    say("Packing the archive")
    with tarfile.open(ARCHIVE, "w:gz", compresslevel=6) as archive:
        archive.add(folder, "kitgui")
    packing.report_built(ARCHIVE)
    return ARCHIVE


def _system_notices(libraries: Path) -> dict[str, str]:
    """Of the libraries that were copied from this system. The rest are links into the packages."""
    copied = [f"*/{file.name}" for file in libraries.glob("*.so*") if not file.is_symlink()]
    owners = subprocess.run(["dpkg", "--search", *copied], capture_output=True, text=True).stdout
    packages = sorted({line.split(":")[0] for line in owners.splitlines()})
    files = {name: Path("/usr/share/doc", name, "copyright") for name in packages}
    files["ICU, which Qt brings"] = _icu_notice()
    return {name: file.read_text("utf-8") for name, file in files.items() if file.exists()}


def _icu_notice() -> Path:
    """Qt's wheel has the library without its notice."""
    found = sorted(Path("/usr/share/doc").glob("libicu[0-9]*/copyright"))
    if not found:
        raise StepError("The notice of ICU is missing. Install the libicu-dev package.")
    return found[-1]


def main() -> None:
    argparse.ArgumentParser(
        prog="python -m installer.linux.build", description=__doc__
    ).parse_args()
    build()


if __name__ == "__main__":
    sys.exit(status_of(main))
