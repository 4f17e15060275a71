"""The page Compare: two versions of a graph, and what would flip its verdict."""
