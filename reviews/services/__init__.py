"""Everything that changes a review. Pages and the API call the same functions.

Each takes the acting user first, checks visibility and permission itself, and refuses with one of
`reviews.errors`. Each change locks its project's row, so changes to one project happen one at a time.
Where a function takes `revision`, it refuses if the thing has changed since the caller read that number.
"""
