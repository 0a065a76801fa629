from django.urls import URLPattern

app_name = "workings"
urlpatterns: list[URLPattern] = []
