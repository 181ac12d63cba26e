"""The sheet that compares the technologies, and the formulas behind it."""
