"""Many runs at once: sweeps over families and methods, and the hunt for hard instances."""
