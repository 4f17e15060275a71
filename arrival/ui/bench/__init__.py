"""The test bench of the Graph page, which sends trains through a part."""
