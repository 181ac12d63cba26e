"""The collectors' size: what can be built, the search for the best, and the variants."""
