"""An audit's inputs, by subject."""
