"""Walls with windows and shutters, crossed by a beam of light for each row."""
