"""The racks that a stock list's location codes describe.

`pieces` splits codes and sorts them into families that are written alike. `readings` weighs what
the pieces of a family may mean, `learning` makes racks of them, and `finding` puts the listed reels
into racks that have come onto the floor.
"""
