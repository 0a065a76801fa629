from django.urls import include, path

from accounts.views import account, city, firm, joining

_pages = [
    path("accounts/profile/", account.profile, name="profile"),
    path("accounts/tokens/", account.tokens, name="tokens"),
    path("accounts/tokens/<int:token_id>/revoke/", account.revoke_token, name="revoke_token"),
    path("accounts/firm/", firm.firm, name="firm"),
    path("accounts/firm/name/", firm.firm_name, name="firm_name"),
    path("accounts/firm/people/<int:person_id>/manager/", firm.set_manager, name="set_manager"),
    path("accounts/firm/people/<int:person_id>/remove/", firm.remove_colleague, name="remove_colleague"),
    path("accounts/join/<slug:secret>/", joining.invitation, name="invitation"),
    path("accounts/invitations/<int:invitation_id>/accept/", joining.accept_invitation, name="accept"),
    path("accounts/invitations/<int:invitation_id>/cancel/", joining.cancel_invitation, name="cancel"),
    path("setup/<str:key>/", joining.setup, name="setup"),
    path("cities/<slug:slug>/settings/", city.city_settings, name="city_settings"),
    path("cities/<slug:slug>/people/", city.city_people, name="city_people"),
    path("cities/<slug:slug>/people/<int:person_id>/role/", city.set_role, name="set_role"),
    path("cities/<slug:slug>/people/<int:person_id>/remove/", city.remove_staff, name="remove_staff"),
]

urlpatterns = [path("", include((_pages, "accounts"))), path("accounts/", include("allauth.urls"))]
