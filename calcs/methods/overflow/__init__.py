"""The major storm over the ground: what inlets and pipes cannot take, and how high it stands."""
