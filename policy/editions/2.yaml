# The defaults that `edition: 2` changes. Once released, this file stays as it is: new defaults need a new edition.
brings: the rules against suppressions, empty catches and weakened configs stop an agent and only warn a person
profiles:
  standard:
    gate:
      silencing_stops: agents
