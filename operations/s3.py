"""The file store in an S3-compatible bucket. Needs the `s3` extra."""

from boto3.exceptions import Boto3Error
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from storages.backends.s3 import S3Storage

from operations.storage import StoreUnavailable


class BucketStorage(S3Storage):
    def save(self, name: str, content: File, max_length: int | None = None) -> str:
        try:
            return super().save(name, content, max_length)
        except (Boto3Error, BotoCoreError, ClientError) as error:
            raise StoreUnavailable(f"The file store did not take a file: {error}") from error
