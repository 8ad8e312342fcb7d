"""Values for the fields that the move list has gained since version 1 of the project format."""


def with_move_fields(scenario):
    return scenario
