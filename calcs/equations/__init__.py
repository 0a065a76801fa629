"""Small pure functions, by topic, in US customary units."""
