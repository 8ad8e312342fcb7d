"""Tables that say when and how often boards are built."""
