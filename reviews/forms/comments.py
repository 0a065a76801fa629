from typing import Any

from django import forms

from reviews.forms.fields import FilesField, text_area


class CommentForm(forms.Form):
    """The button that is pressed says who the comment is for."""

    page = forms.IntegerField(min_value=1, max_value=100_000, error_messages={"required": "Give the page."})
    body = text_area("Comment", rows=3, ask="Write a comment.")
    attachments = FilesField(label="Attachments (optional)", required=False)

    def __init__(self, *args: Any, asks_page: bool = False, **options: Any) -> None:
        super().__init__(*args, **options)
        if not asks_page:
            del self.fields["page"]

    def arguments(self) -> dict[str, Any]:
        return self.cleaned_data | {"internal": "internal" in self.data, "send_now": "send_now" in self.data}


class EditCommentForm(forms.Form):
    body = text_area("Comment", rows=6, ask="Write a comment.")
    was = forms.CharField(required=False, widget=forms.HiddenInput)
