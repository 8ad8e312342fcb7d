"""Try out the wheel with the pinned dependencies, and an install from git with the newest."""

import sys
from pathlib import Path

from installer import packing, system, trial
from installer.steps import ROOT, pip_install, program_in, say, status_of


def main() -> None:
    system.provide(system.missing(on_screen=True))
    wheel = packing.build_wheel()
    with trial.scratch_folder() as scratch:
        # Each trial shows that the files are the checkout's, so the other two pairings follow.
        pinned, newest = (scratch / f"{trial.AWKWARD_NAME} {number}" for number in (1, 2))
        say("Installing the wheel with the pinned dependencies")
        packing.pinned_venv(pinned, wheel)
        _try_out("wheel-pinned", pinned)
        say("Installing the last commit with the newest dependencies")
        pip_install(packing.new_venv(newest), f"git+{ROOT.as_uri()}")
        _try_out("git-newest", newest)
    say("The package passed.")


def _try_out(name: str, venv: Path) -> None:
    package = next(venv.glob("lib/*/site-packages/kitgui"))
    trial.try_out(
        trial.on_linux(name, program_in(venv, "kitgui"), package, venv, venv.parent / name)
    )
    kept = trial.compiled_kernels(venv.parent / name)
    trial.expect(kept, "compiled searches are kept for next time")


if __name__ == "__main__":
    sys.exit(status_of(main))
