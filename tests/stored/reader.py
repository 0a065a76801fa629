"""Opens everything that an installation holds. Runs inside it, with Django set up."""

import hashlib
import io
import json
import zipfile

from django.test import Client
from django.urls import reverse

from reviews.models import Attachment, Document, Letter, Project, Run, Submittal


def print_digests():
    """Open each page as both sides, and print a digest of each file by its address."""
    digests = {}
    for project in Project.objects.order_by("pk"):
        firm, city = _client(project.created_by), _client(project.city.memberships.earliest("pk").user)
        for submittal in Submittal.objects.filter(project=project):
            for client in [firm, city] if submittal.submitted_at else [firm]:
                for address in _pages(submittal):
                    _get(client, address)
            digests |= {address: _digest(_get(firm, address)) for address in _files(submittal)}
        for document in Document.objects.filter(submittal__project=project):
            assert digests[document.get_absolute_url()] == document.sha256
        with zipfile.ZipFile(io.BytesIO(_get(firm, reverse("reviews:record", args=[project.pk])))) as record:
            digests |= {f"{project.pk}/{name}": _digest(record.read(name)) for name in record.namelist()}
    for attachment in Attachment.objects.all():
        address = reverse("reviews:attachment", args=[attachment.pk])
        digests[address] = _digest(_get(_client(attachment.comment.author), address))
    print(json.dumps(digests))


def _pages(submittal):
    yield reverse("reviews:project", args=[submittal.project_id])
    yield reverse("reviews:history", args=[submittal.project_id])
    yield reverse("reviews:threads", args=[submittal.project_id])
    yield reverse("reviews:findings", args=[submittal.pk])
    yield from (letter.get_absolute_url() for letter in Letter.objects.filter(submittal=submittal))
    if submittal.run and (finding := submittal.run.findings.order_by("pk").first()):
        yield reverse("reviews:finding", args=[finding.pk])


def _files(submittal):
    yield from (document.get_absolute_url() for document in submittal.documents.all())
    if submittal.design_id:
        yield reverse("reviews:design_file", args=[submittal.pk])
    if submittal.run and submittal.run.state == Run.State.DONE:
        yield reverse("reviews:report_file", args=[submittal.run_id])
    for letter in Letter.objects.filter(submittal=submittal):
        for form in ["pdf", "word", "workbook", "checklist"]:
            yield reverse("reviews:letter_file", args=[letter.pk, form])


def _client(user):
    client = Client(SERVER_NAME="127.0.0.1")
    client.force_login(user)
    return client


def _get(client, address):
    answer = client.get(address)
    assert answer.status_code == 200, f"{answer.status_code} from {address}"
    return answer.getvalue()


def _digest(content):
    return hashlib.sha256(content).hexdigest()
