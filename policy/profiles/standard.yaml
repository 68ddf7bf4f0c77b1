# Stops real harm, and only where a change introduces it. The rules of tier `strict` are off.
gate:
  scope: introduced
