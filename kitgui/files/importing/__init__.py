"""What the tables in a plant's files mean. `kitgui.files.boms.read_boms` shows the whole way:

1. `sources.load` opens the files. `finding` finds their tables, and `kinds.guess` a first reading
   of each, which `judging` compares with others by their outcomes.
2. `cross_check` proposes again, with the `evidence` of the other tables and the project. Where two
   readings are close, a table keeps the second as its alternative.
3. `summary` says what was taken. Users correct it in the preview, or by `choices`.
4. `reading.read_tables` turns the tables into an update of a scenario, with `notes`.

`table` holds what passes between these steps, and `kinds` a module for each kind of table.
"""
