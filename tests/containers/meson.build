each_backend = false
sources = files(
)
