from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from absent import Three
    from absent import gettext as _

VALUE = Three(_("3"))
