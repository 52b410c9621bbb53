"""A mechanical Boolean matrix multiplier, simulated."""
