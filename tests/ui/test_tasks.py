import os
import threading
import time

from kitgui.ui import window_priority


def test_reports_come_in_order_and_before_the_result(tasks, settle):
    def work(task):
        for step in range(20):
            task.report(step)
        return "end"

    heard = []
    tasks.start("count", work, heard.append, progress=heard.append)
    settle(tasks)
    assert heard == [*range(20), "end"]


def test_what_a_replaced_task_has_already_sent_never_lands(tasks, settle):
    def older(task):
        task.report("old")
        sent.set()
        return "old"

    heard, sent = [], threading.Event()
    tasks.start("same", older, heard.append, progress=heard.append)
    sent.wait()
    tasks.start("same", lambda task: "new", heard.append)
    settle(tasks)
    assert heard == ["new"]


def test_results_go_on_landing_while_a_callback_waits_in_a_dialog(tasks, settle, qtbot):
    def wait_as_a_dialog_does(_):
        qtbot.waitUntil(lambda: heard == ["result"])
        heard.append("dialog closed")

    heard = []
    tasks.start(
        "ask", lambda task: task.report(0) or "result", heard.append, progress=wait_as_a_dialog_does
    )
    settle(tasks)
    assert heard == ["result", "dialog closed"]


def test_a_task_runs_where_the_system_refuses_to_lower_its_priority(tasks, qtbot, monkeypatch):
    def refuse(_):
        raise PermissionError

    monkeypatch.setattr(os, "nice", refuse, raising=False)
    heard = []
    tasks.start("any", lambda task: "result", heard.append)
    qtbot.waitUntil(lambda: heard == ["result"])


def test_a_task_waits_while_the_window_is_in_a_long_turn(tasks, settle, monkeypatch):
    monkeypatch.setattr(window_priority, "_BLOCKED_SECONDS", 60)
    is_behind, has_gone_on = threading.Event(), threading.Event()

    def work(task):
        is_behind.wait()
        task.stopped()
        has_gone_on.set()

    tasks.start("polite", work, lambda _: None)
    time.sleep(0.03)
    is_behind.set()
    assert not has_gone_on.wait(0.05)
    settle(tasks)
    assert has_gone_on.is_set()


def test_a_task_goes_on_if_the_window_waits_for_it(tasks):
    has_gone_on = threading.Event()
    tasks.start("any", lambda task: (time.sleep(0.03), task.stopped(), has_gone_on.set()), print)
    assert has_gone_on.wait(30)
