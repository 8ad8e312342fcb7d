import os
import threading
import time

from kitgui.ui import right_of_way


def test_reports_come_in_order_and_before_the_result(jobs, settle):
    def work(job):
        for step in range(20):
            job.report(step)
        return "end"

    heard = []
    jobs.start("count", work, heard.append, progress=heard.append)
    settle(jobs)
    assert heard == [*range(20), "end"]


def test_what_a_replaced_job_has_already_sent_never_lands(jobs, settle):
    def older(job):
        job.report("old")
        sent.set()
        return "old"

    heard, sent = [], threading.Event()
    jobs.start("same", older, heard.append, progress=heard.append)
    sent.wait()
    jobs.start("same", lambda job: "new", heard.append)
    settle(jobs)
    assert heard == ["new"]


def test_results_go_on_landing_while_a_callback_waits_in_a_dialog(jobs, settle, qtbot):
    def wait_as_a_dialog_does(_):
        qtbot.waitUntil(lambda: heard == ["result"])
        heard.append("dialog closed")

    heard = []
    jobs.start(
        "ask", lambda job: job.report(0) or "result", heard.append, progress=wait_as_a_dialog_does
    )
    settle(jobs)
    assert heard == ["result", "dialog closed"]


def test_a_job_runs_where_the_system_refuses_to_lower_its_priority(jobs, qtbot, monkeypatch):
    def refuse(_):
        raise PermissionError

    monkeypatch.setattr(os, "nice", refuse, raising=False)
    heard = []
    jobs.start("any", lambda job: "result", heard.append)
    qtbot.waitUntil(lambda: heard == ["result"])


def test_a_job_waits_while_the_window_is_in_a_long_turn(jobs, settle, monkeypatch):
    monkeypatch.setattr(right_of_way, "_BLOCKED_SECONDS", 60)
    is_behind, has_gone_on = threading.Event(), threading.Event()

    def work(job):
        is_behind.wait()
        job.stopped()
        has_gone_on.set()

    jobs.start("polite", work, lambda _: None)
    time.sleep(0.03)
    is_behind.set()
    assert not has_gone_on.wait(0.05)
    settle(jobs)
    assert has_gone_on.is_set()


def test_a_job_goes_on_if_the_window_waits_for_it(jobs):
    has_gone_on = threading.Event()
    jobs.start("any", lambda job: (time.sleep(0.03), job.stopped(), has_gone_on.set()), print)
    assert has_gone_on.wait(30)
