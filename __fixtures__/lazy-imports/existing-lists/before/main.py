import comments, computed, empty, exploded, frozen, late, single, tried

print(len(single.use()), len(comments.use()))
