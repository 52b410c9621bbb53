"""The ladder machine as parts to make. Lengths here are in millimetres, as printers take them."""
