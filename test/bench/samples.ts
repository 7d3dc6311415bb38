import { Repository } from '../support/repository.ts';

export function formatted(number, revision = 0) {
  return `export interface Order${number} {
  id: string;
  amounts: number[];
}

export function total${number}(order: Order${number}, rate = ${revision}): number {
  const sum = order.amounts.reduce((all, amount) => all + amount, 0);
  if (order.id === "") throw new Error("An order needs an id");
  return sum * (1 + rate);
}
`;
}

export function unformatted(number, revision) {
  return formatted(number, revision).replaceAll(' = ', '=').replaceAll('\n  ', '\n');
}

export function sourcePath(number) {
  return `src/area${Math.floor(number / 2500)}/part${Math.floor(number / 50)}/order${number}.ts`;
}

export function sourceFiles(count, content = formatted, step = 1) {
  return Object.fromEntries(Array.from({ length: count }, (_, at) => [sourcePath(at * step), content(at * step)]));
}

export function repositoryOf(sandbox, name, files) {
  const repository = new Repository(sandbox, name);
  repository.git('init', '--quiet');
  return repository.write(files);
}

export function biomeRepository(sandbox, name, tracked) {
  return repositoryOf(sandbox, name, {
    ...sourceFiles(tracked),
    'biome.json': { formatter: { indentStyle: 'space' } },
  }).withPackages('@biomejs/biome');
}

export function withHookwright(repository, ...flags) {
  repository.save().init(...flags);
  return repository.save();
}
