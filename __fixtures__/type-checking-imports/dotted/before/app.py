import email.message
import email.utils
import logging.handlers
import xml.dom.minidom


def send(a: email.message.Message, b: logging.handlers.QueueHandler, c: xml.dom.minidom.Node):
    return email.utils.quote("x")
