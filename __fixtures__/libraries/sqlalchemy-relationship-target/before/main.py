from posts import Post

print(Post().tags)
