import { jsonFault, tomlFault, yamlFault, type SyntaxFault } from '../../syntax/data-formats.ts';
import type { Rule } from '../rule.ts';

interface Options {
  skip_directories: string[];
  jsonc_names: string[];
}

/** JSON files whose readers accept comments and trailing commas. */
const JSONC = new RegExp(
  String.raw`\.jsonc$|(?:^|/)(?:\.(?:vscode|devcontainer|zed|gemini|theia|cursor|vs)/.*|[^/]*(?:tsconfig|jsconfig)[^/]*|` +
    String.raw`\.?(?:eslintrc|babelrc|swcrc|jshintrc|oxlintrc|oxfmtrc|mocharc|markdownlint|cspell|devcontainer|renovate|luarc|hintrc)[^/]*|` +
    String.raw`(?:pyrightconfig|deno|turbo|nx|project|angular|rush|typedoc|tsdoc(?:-metadata)?|tslint|api-extractor[^/]*|biome|knip|opencode|wrangler|babel\.config|` +
    String.raw`appsettings[^/]*|launchSettings|global|omnisharp|language-configuration|[^/]*-color-theme|coc-settings))\.json$`,
  'i',
);

/** Helm, Jinja, Cookiecutter and ERB files become valid only once they are rendered. `${{ … }}` is plain YAML. */
const TEMPLATE = /(?<!\$)\{\{[^{}\n]*\}\}|\{\{-|\{%[^\n]{0,300}%\}|<%[^\n]{0,300}%>/;

function faultOf(path: string, text: string, options: Options): Promise<SyntaxFault | undefined> {
  if (/\.ya?ml$/i.test(path)) return yamlFault(text);
  if (/\.toml$/i.test(path)) return tomlFault(text);
  return jsonFault(text, JSONC.test(path) || options.jsonc_names.includes(path.slice(path.lastIndexOf('/') + 1)));
}

export const fileSyntax: Rule<Options> = {
  id: 'syntax.file_syntax',
  applies: (path, { skip_directories }) =>
    /\.(?:jsonc?|ya?ml|toml)$/i.test(path) && !skip_directories.some((name) => `/${path}`.includes(`/${name}/`)),
  async file({ path, text }, options) {
    const fault = text === undefined ? undefined : await faultOf(path, text, options);
    if (!fault || TEMPLATE.test(text ?? '')) return [];
    const format = path
      .slice(path.lastIndexOf('.') + 1)
      .toUpperCase()
      .replace('YML', 'YAML');
    return [{ ...fault, message: `invalid ${format}: ${fault.message}`, key: 'unparsable' }];
  },
};
