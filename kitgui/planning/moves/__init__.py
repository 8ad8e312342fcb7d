"""Which reels move from today's slots, in what order, and at what cost."""
