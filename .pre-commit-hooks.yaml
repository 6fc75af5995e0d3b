# Each call reads the whole project, so all files go to one call.
- id: hintshift
  name: hintshift
  description: Move imports that only annotations use under TYPE_CHECKING, and repair those that run time needs.
  entry: hintshift --write
  language: node
  types_or: [python, pyi]
  require_serial: true
  minimum_pre_commit_version: "2.9.2"

- id: hintshift-check
  name: hintshift --check
  description: List the changes that hintshift would make, and fail if there is any.
  entry: hintshift --check
  language: node
  types_or: [python, pyi]
  require_serial: true
  minimum_pre_commit_version: "2.9.2"
