const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:[.,](\d+))? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
/** The one form that every engine must read alike. */
const STANDARD_DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

/** Not left to `Date.parse`, which makes a date of nearly anything, and differs by engine. */
export function epochMsOf(date: string | number): number {
  if (typeof date === 'number') return Math.abs(date) < 8e15 ? date : Number.NaN;
  if (STANDARD_DATE.test(date)) return Date.parse(date);
  const [, day, time, fraction = '0', zone = 'Z'] =
    ISO_DATE.exec(date.replace(/\[.*/, '').trim()) ?? [];
  if (!day) return /^\w{3}, \d.* GMT$/.test(date) ? Date.parse(date) : Number.NaN;
  const offset = /z/i.test(zone) ? 'Z' : `${zone.slice(0, 3)}:${zone.slice(3).slice(-2) || '00'}`;
  return Date.parse(`${day}T${time}${offset}`) + Number(`0.${fraction}`) * 1000;
}
