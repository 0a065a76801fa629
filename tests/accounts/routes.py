"""The sign-in library's pages and the account pages have a permission table of their own."""

TESTED_ELSEWHERE = ["accounts/", "accounts:"]
