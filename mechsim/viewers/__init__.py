"""Pictures of a run. It is recorded once, told as a story, and drawn by each viewer."""
