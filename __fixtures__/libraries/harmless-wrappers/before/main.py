from app import log, ping

log.info(ping("here"))
