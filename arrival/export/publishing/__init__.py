"""A lecture as one file, and a course as a static site. See docs/publishing.md.

`player/published/` is the other end of both.
"""
