"""Speed targets, each a ratio measured in one run. Start one with `python -m benchmarks.NAME`."""
