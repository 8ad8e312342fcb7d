"""The Hand over tab: which moves pay, the move list, and the paperwork."""
