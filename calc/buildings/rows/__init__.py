"""A table's rows as checked values and dated readings, gathered building by building. `entries` is the way in."""
