"""Moved to kitgui.ui.wording."""

from kitgui.ui.wording import hours, hours_saved, less_or_more, metres

__all__ = ["hours", "hours_saved", "less_or_more", "metres"]
