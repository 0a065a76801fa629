"""Times of concentration."""
