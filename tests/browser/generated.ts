/** A shop on 12 machine types with copies, setups and buffers, whose jobs of ten steps feed each other. */
export function generatedShop(count: number): object {
  let state = 1972;
  const random = (below: number): number => (state = (state * 48271) % 2147483647) % below;
  const operations = Array.from({ length: count }, (_, index) => ({
    id: `o${index}`,
    machine: `m${random(12)}`,
    duration: 1 + random(99),
    setup: random(3) ? 0 : random(10),
    buffer_cost: random(3) ? null : 0.01,
  }));
  const precedences = operations.flatMap(({ id }, index) => {
    const inputs = [index % 10 ? index - 1 : -1, random(8) ? -1 : index - (index % 10) - 1 - 10 * random(5)];
    return inputs.filter((input) => input >= 0).map((input) => ({ from: `o${input}`, to: id }));
  });
  const machines = Array.from({ length: 12 }, (_, index) => ({ id: `m${index}`, copies: 2 + (index % 2) }));
  return { rondo: 1, machines, operations, precedences };
}
