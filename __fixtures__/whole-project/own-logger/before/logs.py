import logging


def logger_for(name):
    logger = logging.getLogger("shop." + name)
    logger.disabled = False
    return logger
