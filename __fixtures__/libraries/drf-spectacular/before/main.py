import django
from django.conf import settings

settings.configure(
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "drf_spectacular", "hotel"],
    REST_FRAMEWORK={"DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema"},
    ROOT_URLCONF="urls",
)
django.setup()

from drf_spectacular.generators import SchemaGenerator

print(SchemaGenerator().get_schema(public=True))
