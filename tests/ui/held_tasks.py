"""A runner whose tasks end only when a test says so, and in the order that it says."""

from kitgui.ui.tasks import TaskRunner


class HeldTasks(TaskRunner):
    def __init__(self):
        super().__init__()
        self.held = []

    def finish(self, index=0):
        """Even one that was cut off: it may have been past its last look at Stop."""
        task, work = self.held.pop(index)
        task.stopped = lambda: False
        try:
            self._post(task, "done", work(task))
        except Exception as error:
            self._post(task, "failed", error)
        while self._arrived:
            self._deliver(*self._arrived.popleft())

    def finish_all(self):
        while self.held:
            self.finish()

    def _launch(self, key, task, work):
        self.held.append((task, work))

    def _await_turn(self):
        pass
