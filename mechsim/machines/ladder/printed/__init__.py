"""The ladder machine as a kit to print, and that kit's own pieces worked by a finger."""
