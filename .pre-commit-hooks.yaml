- id: prelingc-check
  name: prelingc check
  description: Check changed PRELING files through the masters that include them.
  entry: prelingc check --pre-commit
  language: python
  # pre-commit does not pass deleted files, and a deleted module may still be included.
  always_run: true
  # One process sees all the files, so each master is checked once.
  require_serial: true
