from tests.gui.conftest import usual_look as usual_look
from tests.support.user import user as user
