"""Saving and opening a project of three scenarios, at the paper's size and ten times it.

python -m tests.benchmarks.saving
"""

import gc
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from kitgui.cli.answer import text_table
from kitgui.files.project_file import read_project, write_project
from kitgui.model.plan import Plan
from kitgui.model.project import Project
from tests.benchmarks.window import plant


def seconds(act, *arguments):
    began = time.perf_counter()
    act(*arguments)
    return f"{time.perf_counter() - began:.2f}"


def main():
    gc.disable()  # as in the window
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "plant.kitgui"
        for scenario in map(plant, (1, 10)):
            planned = replace(scenario, plan=Plan(scenario.today))
            write_project(path, Project(tuple(replace(planned, name=name) for name in "ABC")))
            project = read_project(path)  # whose scenarios share nothing
            first = project.scenarios[0]
            edited = project.with_scenario(0, replace(first, floor=replace(first.floor, io=None)))
            times = [seconds(write_project, path, each) for each in (project, edited)]
            times.append(seconds(read_project, path))
            size = f"{path.stat().st_size / 2**20:.2f}"
            rows.append([str(len(scenario.demand.boards)), *times, size])
    print(
        text_table(["boards", "save (s)", "again after an edit (s)", "open (s)", "file (MB)"], rows)
    )


if __name__ == "__main__":
    main()
