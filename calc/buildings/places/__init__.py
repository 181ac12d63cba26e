"""Where a building is, and so which weather it gets. `weather` is the way in."""
