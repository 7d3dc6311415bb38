# yaml-language-server: $schema=.hookwright/schema.json
# Yours to edit. Changes apply at the next hook run.
---
version: 1
# Formatters, linters and type checkers are detected and need no entry.
# tools:
#   prettier: false
#   vale:
#     files: "**/*.md"
#     check: [vale, "{files}"]

# What an agent is told when a session starts, besides the state of git.
# context:
#   files: [.claude/context.md]
#   commands: [[bd, ready]]

# Review comments that you are tired of making.
# rules:
#   - preset: test-hygiene
#   - id: no-console
#     files: "src/**/*.ts"
#     pattern: 'console\.log\('
#     message: Use the logger.

# Steps of your own, for any git hook.
# git:
#   conventionalCommits: true
#   pre-push:
#     - name: test
#       run: [npm, test]

# secrets:
#   exclude: [test/fixtures]
