from __future__ import annotations

from typing import TYPE_CHECKING

import plugins.counted
import plugins.entered
import plugins.environ
import plugins.extends
import plugins.keyed
import plugins.listed
import plugins.tracked
import plugins.typed
import plugins.unites
import plugins.virtual

if TYPE_CHECKING:
    import plugins.quiet


def use(
    counted: plugins.counted.Thing,
    entered: plugins.entered.Thing,
    environ: plugins.environ.Thing,
    extends: plugins.extends.Thing,
    keyed: plugins.keyed.Thing,
    listed: plugins.listed.Thing,
    quiet: plugins.quiet.Thing,
    tracked: plugins.tracked.Thing,
    typed: plugins.typed.Thing,
    unites: plugins.unites.Thing,
    virtual: plugins.virtual.Thing,
): ...
