import textwrap

import pytest

from kitgui.files.boms import read_boms


class Read:
    def __init__(self, imported):
        self.demand, self.warnings = imported.demand, imported.warnings
        self.boards = {board.name: dict(board.lines) for board in self.demand.boards}
        self.builds = {b.name: b.builds for b in self.demand.boards if b.builds_known}
        self.parts = next(iter(self.boards.values()))

    def says(self, *pieces):
        return any(all(piece in warning for piece in pieces) for warning in self.warnings)


@pytest.fixture
def read(tmp_path):
    """Imports one file named main, or files by name: text as CSV, bytes as they are."""

    def read_files(main=None, counting=None, **others):
        paths = []
        for name, content in ({"main": main} | others if main else others).items():
            is_text = isinstance(content, str)
            paths.append(tmp_path / f"{name}.{'csv' if is_text else 'xlsx'}")
            data = textwrap.dedent(content).lstrip("\n").encode() if is_text else content
            paths[-1].write_bytes(data)
        return Read(read_boms(paths, counting))

    return read_files
