"""A collector field that feeds a heat network: its `load`, a `year` of it, its `money`, and the `sizes` compared."""
