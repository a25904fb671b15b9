export type Method = Record<string, never>;

export function defaultMethod(): Method {
  return {};
}
