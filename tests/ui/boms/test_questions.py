from PySide6.QtCore import QPoint, QSettings

from kitgui.files.importing.choices import kept_recipes
from tests.ui.boms.test_boms_page import LEFT, user

__all__ = ["user"]

UNCLEAR = "Part,Qty,Zork\nEL-700,1,ZB-1\nEL-800,1,ZB-1\nEL-900,1,ZB-2\n"


def answer(user, index):
    user.qtbot.mouseClick(user.preview.question.answers[index], LEFT, pos=QPoint(8, 10))
    user.wait()


def test_a_question_shows_both_outcomes_and_its_answer_is_kept(user):
    user.drop(new=UNCLEAR)
    texts = ["1 board of 3 parts", "2 boards of 3 parts"]
    assert user.preview.question.isVisible()
    for index, gist in ((1, "2 boards"), (0, "1 board"), (1, "2 boards")):
        answer(user, index)
        assert user.preview.gist == f"{gist} with 3 parts"
        assert [button.text() for button in user.preview.question.answers] == texts
    user.click(user.preview.import_button)
    assert {"ZB-1", "ZB-2"} <= user.demand.board_by_name.keys()
    user.drop(later=UNCLEAR.replace("ZB", "ZC"))
    assert user.preview.gist == "2 boards with 3 parts"
    assert not user.preview.question.isVisible()


def test_questions_come_one_at_a_time(user):
    user.drop(a=UNCLEAR, b="Board,Qty\nMain,500\n")
    assert user.preview.question.cause.text().startswith("a.csv")
    answer(user, 0)
    assert user.preview.question.cause.text().startswith("b.csv")
    answer(user, 1)
    user.click(user.preview.import_button)
    assert user.demand.board_by_name["Main"].builds == 1


def test_dated_orders_of_the_projects_boards_become_builds_and_tasks(user, document):
    user.drop(orders="Date,Part Number,Qty\n2030-01-08,Aux,500\n2030-01-09,Aux,200\n")
    user.click(user.preview.import_button)
    assert user.demand.board_by_name["Aux"].builds == 2
    assert [job.day for job in document.scenario.schedule.jobs] == ["2030-01-08", "2030-01-09"]


def test_the_command_line_finds_what_the_window_keeps(tmp_path, monkeypatch):
    settings = QSettings(str(tmp_path / "kitgui" / "kitgui.ini"), QSettings.Format.IniFormat)
    settings.setValue("import recipes/0a1b", "2 BOM PART BOARD")
    settings.sync()
    monkeypatch.setenv("KITGUI_DATA", str(tmp_path))
    assert kept_recipes() == {"0a1b": "2 BOM PART BOARD"}
