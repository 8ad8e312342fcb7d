"""The lines of a BOM: `lines` reads them, and `structure` makes boards of them."""
