"""The kinds of question. `table.py` has a record for each."""
