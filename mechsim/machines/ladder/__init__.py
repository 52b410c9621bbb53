"""Axes with pivoting segments, over ladders that motors push against switches."""
