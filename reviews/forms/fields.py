from typing import Any

from django import forms

from reviews.services.common import LONG_TEXT


class _ManyFilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    """Any number of files, cleaned to a list."""

    def __init__(self, *, accept: str = "", **options: Any) -> None:
        super().__init__(widget=_ManyFilesInput({"accept": accept} if accept else None), **options)

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        uploads = data if isinstance(data, list) else [data]
        clean_one = super().clean
        return [upload for given in uploads or [None] if (upload := clean_one(given, initial))]


def text_area(label: str, *, rows: int = 4, ask: str = "", help_text: str = "") -> forms.CharField:
    """Required when there is something to `ask` of a person who leaves it empty."""
    return forms.CharField(
        label=label,
        required=bool(ask),
        max_length=LONG_TEXT,
        help_text=help_text,
        widget=forms.Textarea({"rows": rows}),
        error_messages={"required": ask},
    )


def text_line(label: str, max_length: int, *, ask: str = "", help_text: str = "") -> forms.CharField:
    return forms.CharField(
        label=label,
        required=bool(ask),
        max_length=max_length,
        help_text=help_text,
        error_messages={"required": ask},
    )


def revision_field() -> forms.IntegerField:
    """What the person was looking at, so that a change made meanwhile is not overwritten unseen."""
    return forms.IntegerField(required=False, widget=forms.HiddenInput)
