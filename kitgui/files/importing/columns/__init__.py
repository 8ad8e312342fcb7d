"""What each column holds. `roles.guess_roles` works on a `sample` of the table."""
