"""Paperwork, with the recommendations on the manager's page."""

from collections.abc import Callable
from dataclasses import replace

from kitgui.model.paperwork import Content, Kind, Request
from kitgui.model.project import Scenario
from kitgui.planning.handover.contents import content_of
from kitgui.planning.recommending.search import recommend


def full_content(
    scenario: Scenario, request: Request, stopped: Callable[[], bool] = lambda: False
) -> Content:
    """As `content_of`. The manager's page can take a minute."""
    content = content_of(scenario, request, stopped)
    if request.kind is not Kind.SUMMARY:
        return content
    return replace(content, recommendations=recommend(scenario, stopped))
