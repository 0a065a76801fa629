"""What an applicant gives on registering, beside allauth's address and password."""

from django import forms
from django.http import HttpRequest

from accounts.fields import NameField, full_name_field
from accounts.models import Firm, User


class RegistrationForm(forms.Form):
    name = full_name_field()
    firm_name = NameField(
        label="Firm",
        help_text="Your own name, if you work alone.",
        widget=forms.TextInput({"autocomplete": "organization"}),
    )

    field_order = ["name", "firm_name", "email", "password1"]

    def signup(self, request: HttpRequest, user: User) -> None:
        # Always a new firm: typing an existing firm's name must not open its projects.
        user.firm = Firm.objects.create(name=self.cleaned_data["firm_name"])
        user.manages_firm = True
        user.name = self.cleaned_data["name"]
        user.save()
