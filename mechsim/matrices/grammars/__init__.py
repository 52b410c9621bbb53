"""Text and tables that bear no mark of a format. `order.py` lists their grammars."""
