import ping
