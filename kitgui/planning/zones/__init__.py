"""The families of boards that a layout keeps together, as maps show them."""
