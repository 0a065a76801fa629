import re
from urllib.parse import urlsplit

import pytest


@pytest.fixture
def mailed_link(mailoutbox):
    """The path of the link in the latest message."""
    return lambda: urlsplit(re.search(r"http\S+/accounts/\S+", mailoutbox[-1].body).group()).path
