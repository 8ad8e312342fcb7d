"""Writes resources/sample-boms.xlsx from the generated sample: python -m installer.make_sample"""

from kitgui.files.resources import RESOURCES
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.model.sample import sample_scenario


def main() -> None:
    demand = sample_scenario().demand
    rows = [
        (board.name, board.builds, line.part, line.quantity, demand.part(line.part).description)
        for board in demand.boards
        for line in board.lines
    ]
    header = ("Board", "Builds", "Part", "Qty", "Description")
    write_tables(RESOURCES / "sample-boms.xlsx", [Table("BOMs", header, rows)])


if __name__ == "__main__":
    main()
