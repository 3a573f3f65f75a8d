- id: arch-check
  name: arch-check
  description: Check imports against the project's architecture.
  language: node
  # pre-commit sets unstaged changes aside itself, and without --staged `pre-commit run --all-files` checks everything.
  entry: arch-check
  pass_filenames: false
  always_run: true
