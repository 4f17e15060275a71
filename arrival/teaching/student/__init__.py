"""The student's view of a lesson, free of any host. `view.py` is its face."""
