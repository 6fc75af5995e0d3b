import aliased
import lookalikes
import mypy_constant
import negated
