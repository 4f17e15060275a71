"""Questions on drafts that one solver answers: two versions, flips, and trains through a part."""
