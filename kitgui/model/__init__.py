"""Plain immutable values: floor, demand, plan, scenario and project."""
