"""Compile the kernels that a package brings, so that its first start does not have to."""

import os
import platform
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path

from installer.steps import StepError, say
from kitgui.kernels.files import BASELINE, BASELINE_FEATURES, SHIPPED, file_name

# Run by the package's own Python, for a kernel fits only the versions that compiled it.
PYTHON_ARGUMENTS = ("-I", "-B", str(Path(__file__).with_name("compile_kernels.py")))
BASELINE_SETTINGS = {
    "NUMBA_CPU_NAME": BASELINE,
    "NUMBA_CPU_FEATURES": ",".join(f"+{feature}" for feature in BASELINE_FEATURES),
}


def add_kernels(
    package: Path,
    cache: Path,
    run_python: Callable[[Mapping[str, str]], object],
    spell: Callable[[Path], str] = os.fspath,
) -> None:
    """`run_python` runs PYTHON_ARGUMENTS with more environment. `cache` is a new folder."""
    if platform.machine() != "x86_64":
        say("No kernels are shipped for this architecture.")
        return
    say(f"Compiling the kernels for {BASELINE}")
    run_python({**BASELINE_SETTINGS, "KITGUI_CACHE": spell(cache)})
    compiled = list(cache.glob("*/*.kernel"))
    if not compiled:
        raise StepError("No kernel was saved. kitgui/kernels/cache.py may not fit numba.")
    shipped = package / "kernels" / SHIPPED.name
    shipped.mkdir()
    for path in compiled:
        shutil.copy(path, shipped / file_name(path.name.partition("-")[0], BASELINE))
    say(f"  {len(compiled)} kernels")
