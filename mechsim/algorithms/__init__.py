"""The paper's algorithms, written against the six operations, and the judging of what they read."""
