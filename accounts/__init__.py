"""People: users, firms, cities, roles, invitations and API tokens."""
