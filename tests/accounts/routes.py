"""test_page_permissions.py has the table of these pages. allauth's act only on the person who asks."""

TESTED_ELSEWHERE = ["accounts/", "accounts:", "webhooks:"]
