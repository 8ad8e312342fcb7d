"""The kinds of move. Each proposes its moves, prices them, and makes those that pass.

All take the same arguments, and return the sum of the prices of the moves that they made.
"""
