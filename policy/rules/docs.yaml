python.manifest_validation:
  tier: opt-in
  group: docs
  summary: A YAML manifest that lacks a required field or list, in a repository of any language.
  advice: Give the manifest what the finding names.
  principles: [validation-at-the-gate]
  items:
    required_list_sections: { required: false, required_string_fields: [], optional_string_fields: [] }
  options:
    # The first that exists is the manifest.
    candidate_paths: [manifest.yaml, code-ethos/manifest.yaml]
    required_string_fields: [version]
    # Lists of mappings, by their key.
    required_list_sections:
      symlinks: { required_string_fields: [source, target] }
      repositories: { required_string_fields: [name, url], optional_string_fields: [branch] }

python.plan_completion:
  tier: opt-in
  group: docs
  summary: A plan that is marked as finished while a Markdown file in its folder has an open, unindented `- [ ]` item.
  advice: Finish the item and tick it, or set the plan's status back.
  principles: [validation-at-the-gate]
  options:
    # The YAML file in a plan's folder that holds its `status`.
    metadata_filename: metadata.yaml
    root_markers: [docs/plans/]
    completed_status_values: [review, complete]
