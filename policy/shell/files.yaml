# Programs that write, delete or download files.
# src/shell/table/schema.ts describes the fields.
programs:
  - names: [unlink]
    deletes: { operands: all }
  - names: [shred]
    options: n|iterations= s|size=
    deletes: { operands: all }
  - names: [rimraf, del, del-cli]
    deletes_trees: { operands: all }
  - names: [trash, trash-put]
    moves_away: { operands: all }
  - names: [gio]
    verbs: [trash]
    moves_away: { operands: { after: 1 } }
  - names: [mkdir]
    options: m|mode=
    makes_directories: { operands: all }
  - names: [fallocate]
    options: l|length= o|offset=
    writes: { operands: all }
  - names: [sd]
    options: p|preview f|flags= n=
    unless: preview
    writes: { operands: { after: 2 } }
  - names: [replace-in-file]
    writes: { operands: { after: 2 } }
  - names: [shuf]
    options: o|output= n= i=
    writes: { option: output }
  - names: [json]
    options: I|in-place f= e= c=
    when: in-place
    writes: { option: f }
  - names: [dasel]
    options: f|file= o|out= t= v= r= w=
    verbs: [put, delete]
    unless: out
    writes: { option: file }
  - names: [crudini]
    options: set|del|merge|edits format= output=
    when: edits
    unless: output
    writes: { operands: first }
  - names: [http, https, xh, fetch]
    options: o|output=
    downloads: true
  - names: [nc, ncat]
    downloads: true
