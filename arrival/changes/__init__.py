"""Two versions of a graph, and what would flip a verdict. Each question is a run for the solver."""
