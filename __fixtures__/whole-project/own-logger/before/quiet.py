import logging

logging.getLogger("asyncio").disabled = True


class Quiet: ...
