white_box = true
each_backend = false
sources = files(
)
