"""How far luck decides a plan: python -m tests.benchmarks.seeds [SEEDS [OPTION...]]

The options are those of `kitgui plan`. Without any, the sample store is planned for 20 s.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import kitgui
from kitgui.model.sample_store import sample_store


def main(seeds, options):
    with tempfile.TemporaryDirectory() as folder:
        if not options:
            kitgui.write_project(Path(folder, "store.kitgui"), sample_store())
            options = ["--project", str(Path(folder, "store.kitgui")), "--reel-seconds", "0"]
        command = [sys.executable, "-m", "kitgui", "plan", *options, "--json"]
        command += ["--out", str(Path(folder, "plan.csv"))]
        found = []
        for seed in range(1, seeds + 1):
            run = subprocess.run([*command, "--seed", str(seed)], capture_output=True, check=True)
            found.append(json.loads(run.stdout)["seconds_per_kit"])
            print(f"seed {seed}: {found[-1]:.2f} s a kit", flush=True)
    print(f"the worst is {max(found) / min(found) - 1:.1%} above the best")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20, sys.argv[2:])
