"""From a plan to the shop floor: move lists, payback, pick lists and what paperwork says."""
