"""What each column holds. `guessing.guess_roles` works on a `sample` of the table."""
