"""What the racks hold in one layout, for every tab that shows it."""
