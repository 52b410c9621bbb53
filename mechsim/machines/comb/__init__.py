"""The ladder machine with two motors in place of its many: a bar of pegs, and a tilting bed."""
