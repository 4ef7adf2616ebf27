sources = files(
  '../support/linearize.c',
  'actors.c',
  'attempts.c',
  'protected.c',
  'protected_stress.c',
  'transaction.c',
  'transaction_stress.c',
  'transaction_waits.c',
)

white_box = true
