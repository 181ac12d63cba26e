"""What keeps the sheets live: the engine's rules as native formulas, and hidden tables of its runs."""
