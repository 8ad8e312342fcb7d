from PySide6.QtCore import QPoint, QSettings

from kitgui.cli.import_options import kept_recipes
from kitgui.ui.boms.importer import kept_recipes as window_recipes
from kitgui.ui.boms.jobs_preview import JobsPreview, load_jobs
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
    assert user.demand.board_by_name["Aux"].builds == 30.44  # two in two days
    assert [job.day for job in document.scenario.schedule.jobs] == ["2030-01-08", "2030-01-09"]


def test_the_command_line_finds_what_the_window_keeps(tmp_path, monkeypatch):
    settings = QSettings(str(tmp_path / "kitgui" / "kitgui.ini"), QSettings.Format.IniFormat)
    settings.setValue("import recipes/0a1b", "2 BOM PART BOARD")
    settings.sync()
    monkeypatch.setenv("KITGUI_DATA", str(tmp_path))
    assert kept_recipes() == {"0a1b": "2 BOM PART BOARD"}


def test_each_table_has_a_line_and_shows_its_first_rows(user):
    user.drop(new="MPN,Qty\nAB300,4\n", plan="Board,Kits / Year\nMain,120\n")
    view = user.preview.view
    texts = [[view.lines.topLevelItem(row).text(at) for at in range(4)] for row in range(2)]
    assert texts[0] == ["new.csv", "BOM", "1 board of 1 part", "Part number: MPN · Quantity: Qty"]
    assert texts[1][2] == "120 builds of 1 board"
    assert [view.rows.topLevelItem(0).text(at) for at in range(3)] == ["new", "AB300", "4"]
    assert user.preview.dates.period.text() == "The builds in the files are for a year."
    user.click(user.preview.import_button)
    assert user.demand.board_by_name["Main"].builds == 10


def test_the_preview_of_jobs_asks_about_dates_and_keeps_the_answer(user, tasks, document):
    def preview():
        loaded = load_jobs("Job,Board,Day\nW1,Main,01/02/2030", window_recipes(), user.demand)
        dialog = JobsPreview(user.page, tasks, loaded, document.scenario)
        dialog.show()
        user.wait()
        return dialog

    first = preview()
    assert [label.text()[18:28] for label in first.view.question.examples] == [
        "2030-02-01",
        "2030-01-02",
    ]
    user.qtbot.mouseClick(first.view.question.answers[1], LEFT, pos=QPoint(8, 10))
    user.wait()
    user.click(first.import_button)
    later = preview()
    assert first.found.jobs[0].day == later.found.jobs[0].day == "2030-01-02"
    assert not later.view.question.isVisible()
