/** An import and a call of one of our functions. `inputs` names each argument, and says what it holds. Unset options are left out. */
export function libraryCall(
  from: string,
  name: string,
  inputs: Record<string, string>,
  options: object,
): string {
  const settings = JSON.stringify(options)
    .replace(/"(\w+)":/g, ' $1: ')
    .replace(/(?<!^\{)\}$/, ' }');
  return [
    `import { ${name} } from "@nnchain/${from}";`,
    '',
    ...Object.entries(inputs).map(([input, about]) => `// ${input}: ${about}`),
    `const answer = ${name}(${[...Object.keys(inputs), settings].join(', ')});`,
  ].join('\n');
}

export function aboutPoints(isLonLat: boolean): string {
  return `${isLonLat ? '[[lon, lat], …]' : '[[x, y, …], …]'}, in the order of the rows`;
}
