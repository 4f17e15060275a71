"""A lecture: chapters, exercises, and views that were kept from the lab."""
