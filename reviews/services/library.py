"""A city's standard comments. Any of its reviewers can keep them."""

from django.db.models import QuerySet

from accounts.models import City, User
from reviews.errors import NotFound
from reviews.models import StandardComment
from reviews.services.common import clean


def standard_comments(user: User) -> QuerySet[StandardComment]:
    return StandardComment.objects.filter(city_id__in=list(user.roles))


def save_standard_comment(
    user: User,
    city: City,
    *,
    title: str,
    text: str,
    section: str = "",
    checklist_item: str = "",
    comment: StandardComment | None = None,
) -> StandardComment:
    """Add a standard comment, or reword the one given."""
    comment = comment or StandardComment(city=city)
    if not user.can_review(city) or comment.city_id != city.pk:
        raise NotFound
    comment.title = clean("title", title, 200, required="Give the comment a short title.")
    comment.text = clean("text", text, required="Write the comment.")
    comment.section = clean("section", section, 60)
    comment.checklist_item = clean("checklist_item", checklist_item, 60)
    comment.save()
    return comment


def delete_standard_comment(user: User, comment: StandardComment) -> None:
    if not user.can_review(comment.city):
        raise NotFound
    comment.delete()
