"""What the search loses with the kernels that the packages ship, in processor time.

python -m tests.benchmarks.baseline
"""

import json
import os
import subprocess
import sys
import time
from dataclasses import replace

from installer.kernels import BASELINE_SETTINGS
from kitgui.cli.answer import text_table

ITERATIONS, ROUNDS = 100, 3


def measure():
    from kitgui.model.sample import sample_scenario
    from kitgui.model.sample_store import sample_store
    from kitgui.planning.solve import solve
    from kitgui.planning.warm_up import warm_up

    warm_up()
    seconds = {}
    for scenario in (sample_scenario(), sample_store()):
        began = time.process_time()
        solve(replace(scenario, settings=replace(scenario.settings, iterations=ITERATIONS)))
        seconds[scenario.name] = time.process_time() - began
    print(json.dumps(seconds))


def run(settings):
    command = [sys.executable, "-m", __spec__.name, "measure"]
    return json.loads(subprocess.check_output(command, env={**os.environ, **settings}))


def main():
    rounds = [(run({}), run(BASELINE_SETTINGS)) for _ in range(ROUNDS)]
    rows = []
    for name in rounds[0][0]:
        own, shipped = (min(pair[side][name] for pair in rounds) for side in (0, 1))
        rows.append([name, f"{own:.2f}", f"{shipped:.2f}", f"{shipped / own - 1:+.1%}"])
    print(
        text_table([f"{ITERATIONS} iterations", "this processor (s)", "shipped (s)", "loss"], rows)
    )


if __name__ == "__main__":
    measure() if sys.argv[1:] else main()
