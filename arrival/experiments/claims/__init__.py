"""Claims on measures: their language, and the search for a counterexample."""
