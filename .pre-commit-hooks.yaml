- id: arch-check
  name: arch-check
  description: Check imports against the project's architecture.
  language: node
  # pre-commit sets unstaged changes aside itself, and without --staged `pre-commit run --all-files` checks everything.
  entry: arch-check
  pass_filenames: false
  always_run: true
  # Without this, it would also run for commit-msg, pre-push and every other installed hook.
  stages: [pre-commit, manual]
  minimum_pre_commit_version: '3.2.0'
