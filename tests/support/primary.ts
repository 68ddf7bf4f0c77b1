/** A coding_ethos.yml with one principle for each id. */
export const primary = (...ids: string[]) =>
  `version: 2\nprinciples:\n${ids.map((id, order) => `  - { id: ${id}, order: ${order}, title: ${id}, directive: Do ${id}., body: Because. }\n`).join('')}`;
