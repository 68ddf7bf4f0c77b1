agent.allowed_domains:
  tier: opt-in
  summary: Fetching from a host that is not on a list, with the agent's web tool, curl or wget. Loopback is exempt.
  advice: Use an allowed source, or ask the user to fetch it.
  principles: [security-by-design]
  options:
    # Each covers its subdomains.
    domains: []

agent.mcp_tools:
  tier: opt-in
  summary: MCP tools, by name.
  advice: Do without this tool, or ask the user.
  principles: [security-by-design]
  options:
    # Entries are SERVER or SERVER/TOOL, with wildcards. When `allow` has any, all other tools are denied.
    allow: []
    deny: []
