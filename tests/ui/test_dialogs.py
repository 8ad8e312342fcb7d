from PySide6.QtWidgets import QFileDialog

from kitgui.ui import dialogs


def test_a_chooser_starts_in_its_own_last_folder_or_else_in_the_last_of_any(tmp_path, monkeypatch):
    def choose(topic, folder):
        def answer(parent, title, start, kinds):
            starts.append(start)
            return str(folder / "a.xlsx"), kinds

        monkeypatch.setattr(QFileDialog, "getOpenFileName", answer)
        dialogs.choose_file(None, "", "", topic=topic)

    starts, boms, floors = [], tmp_path / "boms", tmp_path / "floors"
    boms.mkdir()
    floors.mkdir()
    choose("boms", boms)
    choose("floors", floors)
    choose("boms", boms)
    floors.rmdir()
    choose("floors", boms)
    assert starts[1:] == [str(boms)] * 3
