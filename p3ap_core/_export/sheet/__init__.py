"""`p3ap sheet`: a problem sheet and its key, for one seed or for a whole class.

`command` follows the options. For a class, `rows` and `names` read the list, and `secret` gives
each name a seed. `build` draws the `problems` for each seed, and writes what `layout` sets.
"""
