"""Events turned into frames, narration and pseudocode. Nothing here knows Streamlit."""
