# For Python, TypeScript, JavaScript and Go. Filling a list turns its rule on.
imports.banned:
  tier: opt-in
  summary: An import of a listed module, or of anything in it, in Python, TypeScript, JavaScript or Go.
  advice: Use what the project has in its place.
  principles: [one-path-for-critical-operations]
  options:
    modules: []
  items: { modules: { module: '', alternative: '', exempt_paths: [] } }

imports.layers:
  tier: opt-in
  summary: An import from a higher layer of `order`, or across one of the `boundaries`, in Python, TypeScript, JavaScript or Go.
  advice: Move the shared code to a layer that both sides may use, or have the caller pass it in.
  principles: [solid-is-law, protocol-first-design]
  options:
    # Folders, from the top layer down. None may import from one before it.
    order: []
    # Files in `from` may not import from `deny`, which holds folders, or import aliases such as @app/db.
    boundaries: []
  items: { boundaries: { from: [], deny: [], reason: '' } }
  settings: { source_paths: python.source_paths }
