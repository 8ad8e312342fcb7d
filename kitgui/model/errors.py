class InputError(Exception):
    """Something the user can put right. The message names the place and the cause."""
