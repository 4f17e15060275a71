"""Where everything is drawn. The canvas and every export draw from one `Scene`."""
