from typing import Any

from django import forms


def one_line(text: str) -> str:
    """Names go into mail subjects and letters, where a line break has no place."""
    return " ".join(text.split())


class NameField(forms.CharField):
    def __init__(self, *, max_length: int = 200, **options: Any) -> None:
        super().__init__(max_length=max_length, **options)

    def to_python(self, value: Any) -> str:
        return one_line(super().to_python(value) or "")


def full_name_field() -> NameField:
    return NameField(label="Your full name", widget=forms.TextInput({"autocomplete": "name"}))
