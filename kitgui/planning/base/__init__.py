"""What every search stands on: a scenario as arrays, the stop rule, and measuring a layout."""
