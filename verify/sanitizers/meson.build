executable(
  'soak',
  files('soak.c'),
  objects: libmainspring.extract_all_objects(recursive: true),
  dependencies: wrapped,
  export_dynamic: true,
  build_by_default: false,
)
