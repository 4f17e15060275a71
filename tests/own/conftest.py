from pathlib import Path

PLUGIN = str(Path(__file__).with_name("plugin.py"))
