// The operators of MapLibre's expressions that the rules use, for the maps that do not read a style.

export interface Context {
  zoom: number;
  properties?: Record<string, unknown>;
  state?: Record<string, unknown>;
}

// biome-ignore lint/suspicious/noExplicitAny: an expression has whatever type its rule gives it
type Value = any;

/** The index of the last stop that has been reached, among pairs of a stop and its output. */
const reached = (input: number, stops: number[]) => stops.findLastIndex((stop, i) => i % 2 === 0 && stop <= input);

const OPERATORS: Record<string, (values: Value[], context: Context) => Value> = {
  zoom: (_, { zoom }) => zoom,
  get: ([name], { properties }) => properties?.[name],
  has: ([name], { properties }) => properties?.[name] !== undefined,
  'feature-state': ([name], { state }) => state?.[name],
  boolean: ([value, fallback]) => value ?? fallback,
  coalesce: ([value, fallback]) => value ?? fallback,
  all: (values) => values.every(Boolean),
  '!': ([a]) => !a,
  '==': ([a, b]) => a === b,
  '<': ([a, b]) => a < b,
  '>=': ([a, b]) => a >= b,
  '%': ([a, b]) => a % b,
  case: (values) => values.find((_, i) => i % 2 === 1 && values[i - 1]) ?? values.at(-1),
  step: ([input, first, ...stops]) => (input < stops[0] ? first : stops[reached(input, stops) + 1]),
  linear: () => undefined,
  interpolate([, input, ...stops]) {
    const at = Math.max(0, Math.min(stops.length - 4, reached(input, stops)));
    const [from, low, to, high] = stops.slice(at);
    return low + (high - low) * Math.max(0, Math.min(1, (input - from) / (to - from)));
  },
};

export function evaluate(expression: unknown, context: Context): Value {
  if (!Array.isArray(expression)) return expression;
  const values = expression.slice(1).map((part) => evaluate(part, context));
  return OPERATORS[expression[0]]!(values, context);
}
