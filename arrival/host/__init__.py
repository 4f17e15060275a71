"""What the app and its launcher know of the framework that serves them."""
