from tests.support.user import user as user
