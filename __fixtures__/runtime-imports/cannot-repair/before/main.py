import child
