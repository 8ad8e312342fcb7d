"""What each table is, and what its columns hold.

`finding` finds a file's tables. `kinds.guess` is the one judge of a table: it takes a `sample` of
the columns, gives them roles in `columns`, and decides the kind. It runs on each table alone, and
`weighing` runs it again with the `evidence` of the others until no guess changes. `companions` sets
aside what only comes along with the wanted tables.
"""
