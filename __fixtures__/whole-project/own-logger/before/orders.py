from logs import logger_for

log = logger_for(__name__)


class Order: ...
