"""`kitgui check-pc`: Check this PC, without the window."""

import argparse
from pathlib import Path

from kitgui.cli.answer import Answer
from kitgui.cli.progress import show_line
from kitgui.cli.targets import check_target
from kitgui.files.atomic import write_file
from kitgui.ui.shell.pc_check import check_pc


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, metavar="FILE.txt", help="also save the report")
    parser.epilog = "It uses only the sample store. The exit status is 1 if a step fails."


def run(options: argparse.Namespace) -> Answer:
    check_target(options, (".txt",))
    report = check_pc(starting=show_line)
    if options.out:
        write_file(options.out, report.file_content)
    steps = [step._asdict() for step in report.steps]
    data = {"passed": report.passed, "facts": report.facts, "steps": steps}
    return Answer(report.text, data, status=0 if report.passed else 1)
